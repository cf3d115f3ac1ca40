export const STYLES = `
:host { all: initial !important; display: contents !important; }
@media print { :host { display: none !important; } }
* { box-sizing: border-box; margin: 0; padding: 0; }
.overlay, .corner, .outline {
  --back: #1b1c22; --sunk: #121318; --edge: #34363f; --text: #ececf1; --quiet: #a3a6b3;
  --error: #ff8589; --warning: #ffc861; --sound: #5fd39a; --link: #9db8ff; --accent: #6d4aff;
  --code: 12.5px/1.7 ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
  color: var(--text); color-scheme: dark; direction: ltr; font: 14px/1.45 system-ui, sans-serif;
}
button { background: none; border: 0; color: inherit; cursor: pointer; font: inherit; text-align: left; }
button:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
ul { list-style: none; }
ul:empty, .where:empty { display: none; }
.quiet { color: var(--quiet); }
.error { --tone: var(--error); }
.warning, .finding { --tone: var(--warning); }
.sound { --tone: var(--sound); }
.busy { --tone: var(--quiet); }
.title { color: var(--tone); font: var(--code); font-weight: 700; }
.place, .trail, .request { font: var(--code); overflow-wrap: anywhere; }
.place { color: var(--link); }
.place:hover { text-decoration: underline; }
.trail { color: var(--quiet); }
.where { align-items: baseline; column-gap: 16px; display: flex; flex-wrap: wrap; justify-content: space-between; }
kbd, .close { border: 1px solid var(--edge); border-radius: 5px; font: var(--code); padding: 0 6px; }
footer { font-size: 12.5px; }

.overlay {
  background: var(--back); border: 1px solid var(--edge); border-radius: 12px; border-top: 3px solid var(--error);
  box-shadow: 0 24px 64px #0008; margin: 9vh auto auto; max-height: 82vh; outline: 0; width: min(860px, 94vw);
}
.overlay::backdrop { backdrop-filter: blur(2px); background: #0b0c1099; }
.card { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr); padding: 20px 24px; }
.card header { align-items: baseline; display: flex; gap: 14px; }
.close { color: var(--quiet); margin-left: auto; }
h1 { font-size: 18px; font-weight: 600; overflow-wrap: anywhere; white-space: pre-wrap; }
.source { background: var(--sunk); border: 1px solid var(--edge); border-radius: 8px; overflow: hidden; }
.source .where { padding: 7px 14px; }
pre { border-top: 1px solid var(--edge); display: grid; font: var(--code); overflow-x: auto; padding: 8px 0; tab-size: 2; }
.line { color: #c5c7d1; padding-right: 14px; }
.faulty { background: #ff858922; color: #fff; }
.number { color: #858896; display: inline-block; margin-right: 16px; text-align: right; user-select: none; width: 44px; }
mark { background: none; color: var(--error); font-weight: 700; text-decoration: underline wavy; text-underline-offset: 4px; }
.remedy { border-left: 3px solid var(--sound); overflow-wrap: anywhere; padding: 2px 0 2px 12px; }
.calls { color: var(--quiet); font: var(--code); }

.corner { bottom: 14px; display: grid; gap: 8px; justify-items: end; pointer-events: none; position: fixed; right: 14px; z-index: 2147483647; }
.badge, .panel { background: var(--back); border: 1px solid var(--edge); box-shadow: 0 6px 24px #0004; pointer-events: auto; }
.badge { align-items: center; border-radius: 15px; display: flex; font-size: 13px; font-weight: 600; gap: 8px; height: 30px; padding: 0 10px; }
.dot { background: var(--tone); border-radius: 50%; height: 8px; width: 8px; }
.panel { border-radius: 12px; max-height: calc(100vh - 70px); overflow-y: auto; overscroll-behavior: contain; width: min(460px, 100vw - 28px); }
h2 { font-size: 13px; font-weight: 600; padding: 10px 16px; }
ul:not(:empty) + h2, .note, .panel footer { border-top: 1px solid var(--edge); }
.note { display: grid; gap: 3px; overflow-wrap: anywhere; padding: 10px 16px; }
.note:hover { background: #24262e; }
.note .quiet { font-size: 13px; }
.timings { font: var(--code); padding: 0 16px 10px; }
.timings li { align-items: center; display: grid; gap: 12px; grid-template-columns: 170px 1fr 76px; }
.name { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.bar { background: var(--link); border-radius: 3px; display: block; height: 5px; }
.time { color: var(--quiet); text-align: right; }
.panel footer { padding: 10px 16px; }

.outline { background: #6d4aff1f; border: 0; border-radius: 2px; inset: auto; outline: 2px solid var(--accent); overflow: visible; pointer-events: none; }
.label { background: var(--accent); border-radius: 5px; bottom: calc(100% + 5px); color: #fff; display: flex; font: var(--code); gap: 10px; left: -2px; padding: 0 8px; position: absolute; white-space: nowrap; }
.label.low { bottom: auto; position: fixed; top: 4px; left: auto; }
.label.right:not(.low) { left: auto; right: -2px; }
`;
