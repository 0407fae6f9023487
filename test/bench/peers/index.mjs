// Two general rule engines, each given only the bare tier table: no dates, no programs, no explanation.
import { ZenEngine } from '@gorules/zen-engine';
import { Engine } from 'json-rules-engine';

const TIERS = [
  [5000, null],
  [1000, 5000],
  [null, 1000],
];
const BANDS = [
  [null, 25],
  [25, 75],
  [75, 150],
  [150, 500],
  [500, null],
];
const TABLE = [
  [0.5, 1, 1, 5, 5],
  [1, 1, 1, 5, 10],
  [2.5, 5, 5, 5, 10],
];
const cells = TIERS.flatMap((tier, row) => BANDS.map((band, column) => ({ tier, band, interval: TABLE[row][column] })));

export function zen() {
  const volume = ([over, upTo]) => (over === null ? `<= ${upTo}` : upTo === null ? `> ${over}` : `(${over}..${upTo}]`);
  const price = ([from, below]) =>
    from === null ? `< ${below}` : below === null ? `>= ${from}` : `[${from}..${below})`;
  const field = (name) => ({ id: name, name, field: name });
  const content = {
    hitPolicy: 'first',
    inputs: [field('volume'), field('price')],
    outputs: [field('interval')],
    rules: cells.map(({ tier, band, interval }, at) => ({
      _id: String(at),
      volume: volume(tier),
      price: price(band),
      interval: String(interval),
    })),
  };
  const node = (id, type, more) => ({ id, name: id, type, position: { x: 0, y: 0 }, ...more });
  const edge = (sourceId, targetId) => ({ id: sourceId, type: 'edge', sourceId, targetId });
  const decision = new ZenEngine().createDecision({
    nodes: [node('in', 'inputNode'), node('table', 'decisionTableNode', { content }), node('out', 'outputNode')],
    edges: [edge('in', 'table'), edge('table', 'out')],
  });
  return async (facts) => (await decision.evaluate(facts)).result.interval;
}

export function jsonRulesEngine() {
  const limits = (fact, values, operators) =>
    values.flatMap((value, at) => (value === null ? [] : [{ fact, operator: operators[at], value }]));
  const engine = new Engine(
    cells.map(({ tier, band, interval }) => ({
      conditions: {
        all: [
          ...limits('volume', tier, ['greaterThan', 'lessThanInclusive']),
          ...limits('price', band, ['greaterThanInclusive', 'lessThan']),
        ],
      },
      event: { type: 'cell', params: { interval } },
    })),
  );
  return async (facts) => (await engine.run(facts)).events[0].params.interval;
}
