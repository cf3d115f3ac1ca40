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
// - Markers are processing instructions in those browsers and comments in the others.
// - A boundary around the whole document has its marker outside `html`, and replaces the body.
// - A library that fetches the page inserts the patches along with the script, so they are there a microtask later.
//   It has neither woken the scripts inside them nor seen their attributes.
// - htmx 2 stops taking up a response at a processing instruction, which a boundary that held leaves behind.
// - Every response counts its markers from 1, so the nearest one is meant, and none may be left over for the next.
const SCRIPT = `{
document.currentScript.remove();
const textOf=node=>node.target?"?"+node.target+" "+node.data:node.data,
marks=root=>{
 const walker=document.createTreeWalker(root,192),nodes=[];
 while(walker.nextNode())nodes.push(walker.currentNode);
 return nodes
},
endOf=(nodes,start)=>{
 let depth=0;
 return nodes.slice(nodes.indexOf(start)).find(node=>!(depth+=/^\\?start /.test(textOf(node))-/^\\?end\\b/.test(textOf(node))))
},
wake=old=>{
 const copy=document.createElement("script");
 copy.async=false;
 for(const attribute of old.attributes)copy.setAttributeNode(attribute.cloneNode());
 copy.nonce=window.htmx?.config?.inlineScriptNonce||old.nonce;
 copy.text=old.text;
 old.replaceWith(copy)
},
patch=(template,isFetched)=>{
 const content=template.content,parent=template.parentNode,range=new Range;
 template.remove();
 if(isFetched)content.querySelectorAll("script").forEach(wake);
 for(const root of[parent,document]){
  const nodes=marks(root),start=nodes.filter(node=>textOf(node)=='?start name="'+template.getAttribute("for")+'"').pop(),end=start&&endOf(nodes,start);
  if(start?.parentNode==document)return document.body.replaceChildren(content);
  if(end){
   range.setStartBefore(start);
   range.setEndAfter(end);
   range.deleteContents();
   range.insertNode(content);
   return isFetched&&window.htmx?.process?.(range.commonAncestorContainer)
  }
 }
},
sweep=(nodes,isFetched)=>{
 for(const node of nodes)if(node.nodeType==8&&node.data=="tagloom"){
  const before=node.previousSibling;
  node.remove();
  if(before?.matches?.("template[for]"))patch(before,isFetched)
 }
},
watch=records=>records.forEach(record=>sweep(record.addedNodes)),
observer=new MutationObserver(watch),
finish=isFetched=>{
 watch(observer.takeRecords());
 observer.disconnect();
 const nodes=marks(document);
 for(const node of nodes)if(/^\\?start name="tagloom-/.test(textOf(node))){
  if(isFetched&&node.parentElement)window.htmx?.process?.(node.parentElement);
  endOf(nodes,node)?.remove();
  node.remove()
 }
};
queueMicrotask(()=>{
 sweep(marks(document),true);
 if(document.readyState!="loading")return finish(true);
 observer.observe(document.body||document,{childList:true,subtree:!document.body});
 document.addEventListener("readystatechange",()=>finish(),{once:true})
})
}`.replace(/\n */g, '');

export function patchScript(nonce: string | undefined): string {
  return `<script${nonce ? ` nonce="${escapeText(nonce)}"` : ''}>${SCRIPT}</script>`;
}
