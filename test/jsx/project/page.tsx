// biome-ignore-all lint/a11y: this markup is for a test, not for people
import {
  type Child,
  Component,
  type Context,
  component,
  createContext,
  css,
  type HtmlError,
  html,
  js,
  prop,
  renderAsync,
  Styles,
  Suspense,
} from 'tagloom';
import { element, tags } from 'tagloom/builder';

const Theme = createContext('light');
const Themed = (_: object, context: Context) => context.get(Theme);
const Late = async ({ children }: { children: Child }) => <i>{children}</i>;
const Count = component({
  props: { start: prop.number(), step: prop.number().default(1) },
  render: ({ start, step }) => start + step,
});
const Each = ({ children }: { children: (item: number) => Child }) => [1, 2].map(children);

class Hello extends Component<{ name: string }> {
  render() {
    return <b>{this.props.name}</b>;
  }
}

const address = 'javascript:f()';
const tree = element('ol');
tree.li(<Hello name="<" />);

const page = (
  <>
    <Styles.Outlet />
    <a href={address} class={['a', { b: true }]} onclick={js`f(${1})`} data-a={false}>
      &lt;{0}
    </a>
    <label className="a" htmlFor="b" style={{ fontSize: '1em' }}>
      <input disabled />
    </label>
    {[1, 2].map((start) => (
      <p {...{ hidden: false }} key={start}>
        <Count key={start} start={start} />
        <Styles.Collect key="once">{css`p{order:${start}}`}</Styles.Collect>
      </p>
    ))}
    <Theme value="dark">
      <Themed />
    </Theme>
    <Suspense key="a" fallback="…">
      <Late>{html`<u>${tags.s(<br />)}</u>`}</Late>
    </Suspense>
    <Each>{(item) => item.toFixed(1)}</Each>
    {tree}
    <svg viewBox="0 0 1 1">
      <use xlink:href="#a" />
    </svg>
    <my-card size={1}>a</my-card>
  </>
);

const onWarning = ({ code, location }: HtmlError): void => console.log(code, location?.file.split(/[\\/]/).at(-1));

console.log(await renderAsync(page, { onWarning }));
