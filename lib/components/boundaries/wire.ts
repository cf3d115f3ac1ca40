// HTML's form for content that arrives out of order, and a script for the browsers that lack it.
import { escapeText } from '../../escape/text.js';
import { type Chunk, toText } from '../../render/output/writer.js';

export const startMarker = (name: string): string => `<?start name="${name}">`;
export const END_MARKER = '<?end>';

const OUTSIDE_TABLE_BODY = /<(?:table(?:\s[^<]*)?|\/(?:thead|tbody|tfoot|caption|colgroup))>\s*$/i;

/** A row straight inside a table implies a `tbody`. It has to open before the marker, or the patch would miss it. */
export function impliedTags(before: Chunk, after: Chunk): string {
  const startsRow = /^\s*<tr[\s>]/i.test(toText(after.slice(0, 64)));
  return startsRow && OUTSIDE_TABLE_BODY.test(toText(before.slice(-1024))) ? '<tbody>' : '';
}

export const patchStart = (name: string): string => `<template for="${name}">`;
/** The comment tells the script that the template before it has been parsed to its end. */
export const PATCH_END = '</template><!--tagloom-->';

// A browser that patches by itself leaves no template behind, so there the script only tidies up.
// Markers are processing instructions in those browsers and comments in the others.
// A boundary around the whole document has its marker outside `html`, and replaces the body.
const SCRIPT = `{
document.currentScript.remove();
const patch=template=>{
 const nodes=document.createTreeWalker(document,192),range=new Range,wanted='?start name="'+template.getAttribute("for")+'"';
 template.remove();
 for(let node,depth=0;node=nodes.nextNode();){
  const text=node.target?"?"+node.target+" "+node.data:node.data;
  if(depth)depth+=/^\\?start /.test(text)-/^\\?end\\b/.test(text);
  else if(text!=wanted)continue;
  else if(node.parentNode==document)return document.body.replaceChildren(template.content);
  else depth=1,range.setStartBefore(node);
  if(!depth)return range.setEndAfter(node),range.deleteContents(),range.insertNode(template.content)
 }
};
new MutationObserver(records=>{
 for(const record of records)for(const node of record.addedNodes)if(node.nodeType==8&&node.data=="tagloom"){
  const before=node.previousSibling;
  node.remove();
  if(before?.matches?.("template[for]"))patch(before)
 }
}).observe(document.body||document,{childList:true,subtree:!document.body})
}`.replace(/\n */g, '');

export function patchScript(nonce: string | undefined): string {
  return `<script${nonce ? ` nonce="${escapeText(nonce)}"` : ''}>${SCRIPT}</script>`;
}
