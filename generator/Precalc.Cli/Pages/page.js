// What every page's script starts with: its data, and the makers of elements.
'use strict';

const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);

// Strings among the children become text nodes, so no name is ever read as markup.
function elementMaker(namespace) {
  return (tag, attributes, ...children) => {
    const element = document.createElementNS(namespace, tag);
    for (const [name, value] of Object.entries(attributes)) {
      element.setAttribute(name, value);
    }
    element.append(...children);
    return element;
  };
}

const html = elementMaker('http://www.w3.org/1999/xhtml');
const svg = elementMaker('http://www.w3.org/2000/svg');
const math = elementMaker('http://www.w3.org/1998/Math/MathML');

// The name of a colour in page.css. Objects count from 1, and past the last colour they start again.
function colourNameOf(object) {
  const colourCount = 8;
  return `object${(object - 1) % colourCount + 1}`;
}

byId('summary').textContent = data.summary;
