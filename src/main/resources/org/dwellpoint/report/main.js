'use strict';
// Puts the page together, and handles the search and the choice of aisle and shift.

const overview = readJson('overview');
const labels = overview.aisles.map((_, index) => aisleLabel(overview, index));
const view = { aisle: null, shift: null, width: 0 };
const emptied = id => d3.select(id).text('');

function redrawAisle() {
  const element = document.getElementById('aisle');
  const focused = document.activeElement?.id;
  const scrolled = document.querySelector('#schedule .scroll')?.scrollTop;
  // Holding the height while the content is replaced keeps the page from jumping.
  element.style.minHeight = `${element.offsetHeight}px`;
  drawAisle(emptied('#aisle'), view.aisle, view.shift, shift => {
    view.shift = shift;
    redrawAisle();
  }, openAisle);
  element.style.minHeight = '';
  d3.select('#schedule .scroll').property('scrollTop', scrolled ?? 0);
  if (focused === 'shift') document.getElementById('shift')?.focus({ preventScroll: true });
}

function openAisle(index) {
  const before = view.shift?.label;
  view.aisle = loadAisle(overview, index);
  view.aisle.together = craneAisles(overview, view.aisle);
  view.shift = view.aisle.shifts.find(shift => shift.label === before) ??
    d3.greatest(view.aisle.shifts, shift => shift.inputResponse - shift.response);
  d3.select('#aisle-name').text(`Aisle ${labels[index]}`);
  redrawAisle();
}

function startSearch() {
  const most = 50;
  const plain = text => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const keys = labels.map(plain);
  const input = d3.select('#search');
  const list = d3.select('#matches');
  let found = [];
  let active = 0;

  const show = visible => {
    list.property('hidden', !visible);
    input.attr('aria-expanded', visible);
  };
  const pick = index => {
    openAisle(index);
    input.property('value', '');
    show(false);
  };
  const highlight = () => list.selectAll('[role=option]').attr('aria-selected', (_, i) => i === active)
    .filter((_, i) => i === active).node()?.scrollIntoView({ block: 'nearest' });
  const update = () => {
    const words = plain(input.property('value')).split(/\s+/).filter(Boolean);
    const matches = d3.range(keys.length).filter(index => words.every(word => keys[index].includes(word)));
    // Whole words first, so that "A1" finds A1 before A10.
    const partial = index => words.filter(word => !keys[index].split(' ').includes(word)).length;
    found = d3.sort(matches, partial).slice(0, most);
    active = 0;
    list.text('').selectAll('li').data(found).join('li').attr('role', 'option')
      .text(index => labels[index]).on('click', (_, index) => pick(index));
    if (matches.length > most || !matches.length) {
      list.append('li').attr('class', 'note')
        .text(matches.length ? `${whole(matches.length - most)} more; keep typing` : 'No aisle matches');
    }
    show(true);
    highlight();
  };

  list.on('mousedown', event => event.preventDefault());
  input.on('input focus click', update).on('blur', () => show(false)).on('keydown', event => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') show(false);
    if (!found.length || list.property('hidden')) return;
    if (event.key === 'Enter') pick(found[active]);
    if (step) {
      event.preventDefault();
      active = (active + step + found.length) % found.length;
      highlight();
    }
  });
}

function drawPage() {
  const reveal = () => document.getElementById('aisles').scrollIntoView();
  view.width = document.body.clientWidth;
  drawAttention(emptied('#attention'), overview, index => {
    openAisle(index);
    reveal();
  });
  drawAnswer(emptied('#answer'), overview);
  const trade = emptied('#trade');
  if (hasTrade(overview.savings)) drawTrade(trade.call(card => card.append('h2').text('Response against driving')), overview.savings);
  drawWarehouses(emptied('#warehouses'), overview, name => {
    reveal();
    d3.select('#search').property('value', name).node().focus();
  });
  drawSweep(emptied('#sweep'), overview.layouts);
  if (view.aisle) redrawAisle();
}

function scopeText({ warehouses, aisles, days }) {
  const size = `${count(warehouses.length, 'warehouse')}, ${count(aisles.length, 'aisle')}`;
  if (!days) return size;
  const more = days.partial ? ' (the output holds more days; --from chooses others)' : '';
  return `${size}, planned for ${dayRange(days.first, days.last)}${more}`;
}

d3.select('#scope').text(scopeText(overview));
d3.select('#footer').text(`Made by Dwellpoint ${overview.version}. Response time is the travel from where ` +
  'the idle crane waits to where the next request starts.');
d3.select('#aisles').property('hidden', !labels.length);
if (labels.length) openAisle(overview.firstAisle);
drawPage();
startSearch();
new ResizeObserver(() => view.width !== document.body.clientWidth && requestAnimationFrame(drawPage)).observe(document.body);
