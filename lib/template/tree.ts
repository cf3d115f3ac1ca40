// The tree of a template. Every offset is into its source, where a hole is one character.

export interface HoleNode {
  readonly kind: 'hole';
  readonly index: number;
  readonly offset: number;
}

/** Source text with holes in it: one more text than holes. */
export interface Stretch {
  readonly texts: readonly string[];
  readonly holes: readonly HoleNode[];
  readonly offset: number;
}

export interface TextNode {
  readonly kind: 'text';
  /** As written, references and all. */
  text: string;
  readonly offset: number;
}

export interface CommentNode extends Stretch {
  readonly kind: 'comment';
  readonly isConditional: boolean;
}

export interface CharacterDataNode extends Stretch {
  readonly kind: 'cdata';
}

/** Markup that is passed on as written: a doctype, `<?…?>`, `<![endif]>`, an implied element's end tag, or an entity. */
export interface DeclarationNode {
  readonly kind: 'declaration';
  readonly text: string;
  readonly offset: number;
}

export interface NamedAttribute {
  readonly kind: 'named';
  readonly name: string;
  readonly offset: number;
  /** Absent for a bare name. */
  readonly value: Stretch | undefined;
}

/** `...${props}`, or a hole alone in a tag. */
export interface HoleAttribute {
  readonly kind: 'spread' | 'flag';
  readonly hole: HoleNode;
  readonly offset: number;
}

export type Attribute = NamedAttribute | HoleAttribute;

interface Parent {
  readonly offset: number;
  attributes: Attribute[];
  children: TreeNode[];
}

export interface ElementNode extends Parent {
  readonly kind: 'element';
  /** As written. */
  readonly name: string;
  /** The name to match on: lower case, except in XML. */
  readonly key: string;
  readonly isSelfClosed: boolean;
  /** Set when the author left the end tag out and writing one would add an element. */
  omitsEndTag: boolean;
}

/** A tag whose name is a hole: a component, or an element named at run time. */
export interface ComponentNode extends Parent {
  readonly kind: 'component';
  readonly hole: HoleNode;
  /** The hole of `</${Card}>`. */
  endHole: HoleNode | undefined;
}

export interface FragmentNode extends Parent {
  readonly kind: 'fragment';
}

export type ParentNode = ElementNode | ComponentNode | FragmentNode;
export type LeafNode = TextNode | HoleNode | CommentNode | CharacterDataNode | DeclarationNode;
export type TreeNode = ParentNode | LeafNode;

export type Token =
  LeafNode | { readonly kind: 'start'; readonly node: ParentNode; readonly isSelfClosed: boolean } | EndToken;

/** `</name>`, `</${hole}>`, or with neither, `<//>` and `</>`. */
export interface EndToken {
  readonly kind: 'end';
  readonly offset: number;
  readonly name?: string;
  readonly hole?: HoleNode;
}
