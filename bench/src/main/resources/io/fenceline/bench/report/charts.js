// Draws each element that has a data-chart. A point is [x, median, least, greatest].
'use strict';

// Okabe and Ito's colours, which readers with any kind of colour vision can tell apart.
const ENGINES = new Map([
  ['C', {colour: '#0072b2', label: 'C alone'}],
  ['FFM', {colour: '#d55e00', label: 'FFM'}],
  ['JNI', {colour: '#e69f00', label: 'JNI'}],
  ['JAVA', {colour: '#009e73', label: 'JAVA'}],
  ['C_PEER', {colour: '#666666', label: 'peer or baseline in C'}],
  ['JVM_PEER', {colour: '#cc79a7', label: 'peer on the JVM'}],
]);
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond'];
const DASHES = ['solid', 'dashed', 'dotted'];

// Beyond this ratio of the greatest figure to the least, an axis is logarithmic.
const LINEAR_RANGE = 12;

const colourOf = series => ENGINES.get(series.engine)?.colour ?? '#000000';
const figure = value => Number(value.toPrecision(3)).toLocaleString('en');
const describe = (chart, series, [x, median, least, greatest]) =>
  `${series.name}${x ? ' at ' + x : ''}\n${figure(median)} ${chart.unit} (${figure(least)} to ${figure(greatest)})`;

function valueAxis(chart, nameGap) {
  const all = chart.series.flatMap(series => series.points.flatMap(point => point.slice(1)));
  const [least, greatest] = [Math.min(...all), Math.max(...all)];
  const log = least > 0 && greatest / least > LINEAR_RANGE;
  return {
    name: chart.unit + (log ? ' (log scale)' : ''), nameLocation: 'middle', nameGap,
    axisLabel: {formatter: value => value.toLocaleString('en', {notation: 'compact', maximumSignificantDigits: 3})},
    ...(log
      ? {type: 'log', min: 10 ** Math.floor(Math.log10(least)), max: 10 ** Math.ceil(Math.log10(greatest)), minorSplitLine: {show: true}}
      : {type: 'value', min: 0}),
  };
}

// Each datum is [category, least, greatest]. The shift, in pixels, keeps the whiskers of one category apart.
function whiskers(series, data, upright, shift) {
  return {
    type: 'custom', name: series.name, data, silent: true, itemStyle: {color: colourOf(series)},
    encode: upright ? {x: 0, y: [1, 2]} : {y: 0, x: [1, 2]},
    renderItem: (_, api) => {
      const end = i => api.coord(upright ? [api.value(0), api.value(i)] : [api.value(i), api.value(0)]);
      const [[x1, y1], [x2, y2]] = [end(1), end(2)];
      return {
        type: 'line', shape: {x1: x1 + shift, y1, x2: x2 + shift, y2},
        style: {stroke: colourOf(series), lineWidth: upright ? 1.5 : 3, opacity: 0.5},
      };
    },
  };
}

// One figure a series: a row for each, best first.
function ranking(chart) {
  const ranked = [...chart.series].sort((a, b) => a.points[0][1] - b.points[0][1]);
  return {
    height: 70 + 26 * ranked.length,
    option: {
      grid: {left: 8, right: 70, top: 12, bottom: 30, containLabel: true},
      xAxis: valueAxis(chart, 28),
      yAxis: [
        {type: 'category', inverse: true, data: ranked.map(series => series.name), axisTick: {show: false}},
        {type: 'category', inverse: true, data: ranked.map(series => figure(series.points[0][1])),
         axisTick: {show: false}, axisLine: {show: false}},
      ],
      series: ranked.flatMap((series, row) => {
        const [, median, least, greatest] = series.points[0];
        return [
          {type: 'scatter', name: series.name, data: [[median, row]], symbolSize: 11,
           itemStyle: {color: colourOf(series), opacity: 1},
           tooltip: {formatter: () => describe(chart, series, series.points[0])}},
          whiskers(series, [[row, least, greatest]], false, 0),
        ];
      }),
    },
  };
}

// A line a series. The colour is the engine's, so the series of one engine differ in symbol and dash.
function sweep(chart, width) {
  const seen = new Map();
  const narrow = width < 700;
  const legendHeight = narrow ? 24 * chart.series.length : 0;
  return {
    height: Math.max(380, narrow ? 0 : 26 * chart.series.length + 40) + legendHeight,
    option: {
      legend: {orient: 'vertical', itemWidth: 34, ...(narrow ? {left: 0, bottom: 0} : {left: width - 350, top: 12})},
      grid: {left: 75, right: narrow ? 10 : 365, top: 16, bottom: 50 + legendHeight},
      xAxis: {type: 'category', data: chart.xs, name: chart.xLabel, nameLocation: 'middle', nameGap: 30},
      yAxis: valueAxis(chart, 60),
      series: chart.series.flatMap((series, i) => {
        const nth = seen.get(series.engine) ?? 0;
        seen.set(series.engine, nth + 1);
        const shift = 3 * (i - (chart.series.length - 1) / 2);
        const column = point => chart.xs.indexOf(point[0]);
        return [
          {type: 'line', name: series.name, data: series.points.map(point => [column(point), point[1]]),
           symbol: SYMBOLS[nth % SYMBOLS.length], symbolSize: 8, symbolOffset: [shift, 0], emphasis: {focus: 'series'},
           itemStyle: {color: colourOf(series)}, lineStyle: {width: 1.5, type: DASHES[nth % DASHES.length]},
           tooltip: {formatter: item => describe(chart, series, series.points[item.dataIndex])}},
          whiskers(series, series.points.map(point => [column(point), point[2], point[3]]), true, shift),
        ];
      }),
    },
  };
}

function draw(element) {
  const chart = JSON.parse(element.dataset.chart);
  const {height, option} = chart.xLabel ? sweep(chart, element.clientWidth) : ranking(chart);
  echarts.dispose(element);
  element.style.height = height + 'px';
  // A rich-text tooltip is drawn, not parsed as HTML.
  echarts.init(element, null, {renderer: 'svg'}).setOption({animation: false, tooltip: {renderMode: 'richText'}, ...option});
}

for (const {colour, label} of ENGINES.values()) {
  const entry = document.getElementById('key').appendChild(document.createElement('span'));
  entry.style.color = colour;
  entry.textContent = '\u25cf ' + label;
}
const drawAll = () => document.querySelectorAll('[data-chart]').forEach(draw);
drawAll();
addEventListener('resize', drawAll);
