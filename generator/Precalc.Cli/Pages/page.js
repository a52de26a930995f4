'use strict';
const data = JSON.parse(document.getElementById('data').textContent);
const byId = id => document.getElementById(id);
const namespaces = { html: 'http://www.w3.org/1999/xhtml', svg: 'http://www.w3.org/2000/svg', math: 'http://www.w3.org/1998/Math/MathML' };

// Strings among the children become text nodes, so no name is ever read as markup.
const maker = namespace => (tag, attributes, ...children) => {
  const node = document.createElementNS(namespaces[namespace], tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
};
const html = maker('html'), svg = maker('svg'), math = maker('math');

byId('summary').textContent = data.summary;
