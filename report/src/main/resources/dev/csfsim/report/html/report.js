// Draws the charts of report.html from the JSON beside each one. It computes no statistic.
"use strict";
(() => {
  const FONT = "12px system-ui, sans-serif";
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;

  const theme = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
  const widthOf = (text) => ruler.measureText(text).width;
  const widest = (texts) => texts.reduce((most, text) => Math.max(most, widthOf(text ?? "")), 0);
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const dataOf = (figure) => JSON.parse(figure.querySelector("script").textContent);

  function scaled(value, base, units, digits) {
    let unit = 0;
    while (Math.abs(value) >= base && unit < units.length - 1) {
      value /= base;
      unit++;
    }
    return value === 0 ? "0" : Number(value.toPrecision(digits)) + " " + units[unit];
  }

  const time = (nanos, digits) => scaled(nanos, 1000, ["ns", "us", "ms", "s"], digits);
  const FORMATS = {
    TIME: time,
    LOG_TIME: time,
    PART: (percent) => percent + "%",
    COUNT: (count) => count.toLocaleString("en"),
    FREQUENCY: (hertz, digits) => scaled(hertz, 1000, ["Hz", "kHz", "MHz", "GHz"], digits),
    SIZE: (bytes, digits) => scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB"], digits),
    PERCENTILE: (nines) => Number((100 - 10 ** (2 - nines)).toFixed(Math.max(1, Math.ceil(nines)))) + "%",
  };

  function axis(options) {
    const line = { stroke: theme("rule"), width: 1 };
    return { stroke: theme("faint"), font: FONT, labelFont: FONT, grid: line, ticks: { ...line, size: 4 }, ...options };
  }

  /** Round values between two positive ones, closer together the narrower the range is. */
  function logSplits(low, high, ratio = high / low) {
    const decades = Math.log10(ratio);
    const steps = decades > 3.5 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
    const splits = [];
    for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
      splits.push(...steps.map((step) => step * 10 ** power));
    }
    return splits.filter((value) => value >= low && value <= high);
  }

  function yRange(view) {
    let low = Infinity;
    let high = 0;
    for (const value of [...view.rules.map((rule) => rule.at), ...view.lines.flatMap((line) => line.y)]) {
      if (value > 0) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    if (view.y !== "LOG_TIME") {
      return [0, view.y === "PART" ? 100 : high * 1.08 || 1];
    }
    // A labelled value stands at each end, so that no line runs past the last label.
    const round = logSplits(low / 20, high * 20, high / low);
    return high > 0 ? [round.findLast((value) => value < low / 1.02), round.find((value) => value > high * 1.02)] : [1, 10];
  }

  function yAxis(view) {
    const options = {
      values: (plot, splits) => splits.map((value) => FORMATS[view.y](value, 4)),
      size: (plot, labels) => 14 + widest(labels ?? []),
    };
    if (view.y === "LOG_TIME") {
      options.splits = (plot, index, low, high) => [...logSplits(low, high / 1.4), high];
      options.filter = (plot, splits) => splits;
    } else if (view.y === "SIZE") {
      options.incrs = Array.from({ length: 44 }, (unused, power) => 2 ** power);
    }
    return axis(options);
  }

  /** The median and each nine, as far as there is room for their labels. */
  function percentileSplits(plot, high) {
    const all = [Math.log10(2), ...Array.from({ length: Math.floor(high) }, (unused, i) => i + 1)];
    const unit = plot.bbox.width / uPlot.pxRatio / high;
    const room = widest(all.map(FORMATS.PERCENTILE)) + 6;
    return all.reduce((kept, x) => (kept.length > 0 && (x - kept.at(-1)) * unit < room * 0.8 ? kept : [...kept, x]), []);
  }

  function timeAxis(label) {
    return axis({ label, size: 26, labelSize: 20, space: innerWidth < 600 ? 54 : 80, values: (plot, splits) => splits.map((x) => time(x, 7)) });
  }

  function xAxis(chart) {
    if (chart.x === "TIME") {
      return timeAxis(chart.xLabel);
    }
    return axis({
      label: chart.xLabel,
      size: 26,
      labelSize: 20,
      splits: (plot, index, low, high) => percentileSplits(plot, high),
      values: (plot, splits) => splits.map(FORMATS.PERCENTILE),
    });
  }

  /** Every time axis spans the whole run until it is zoomed, so that the charts line up. */
  function xRange(chart, view) {
    const last = view.x.at(-1) ?? 0;
    const whole = [0, Math.max(last, chart.end) || 1e9];
    return (plot, low, high) => (high > low && (low > view.x[0] || high < last) ? [low, high] : whole);
  }

  function stroke(plot, tone, dash, [x1, y1], [x2, y2]) {
    const { ctx } = plot;
    ctx.strokeStyle = theme(tone);
    ctx.lineWidth = 1.5 * uPlot.pxRatio;
    ctx.setLineDash(dash.map((length) => length * uPlot.pxRatio));
    ctx.beginPath();
    ctx.moveTo(x1, y1);
    ctx.lineTo(x2, y2);
    ctx.stroke();
  }

  /** Draws deadlines as level lines, long waits as shade, and incidents as upright lines with their names. */
  function annotate(plot, rules, bands, marks) {
    const { ctx, bbox } = plot;
    const right = bbox.left + bbox.width;
    const at = (nanos) => plot.valToPos(nanos, "x", true);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, 0, bbox.width, bbox.top + bbox.height);
    ctx.clip();
    ctx.fillStyle = "rgba(128, 128, 128, 0.16)";
    bands.forEach((band) => ctx.fillRect(at(band.from), bbox.top, at(band.to) - at(band.from), bbox.height));
    for (const rule of rules) {
      const y = plot.valToPos(rule.at, "y", true);
      stroke(plot, rule.tone, [6, 4], [bbox.left, y], [right, y]);
    }
    ctx.font = `${11 * uPlot.pxRatio}px system-ui, sans-serif`;
    ctx.fillStyle = theme("bad");
    ctx.textAlign = "left";
    ctx.textBaseline = "bottom";
    let free = bbox.left;
    for (const mark of marks.filter((each) => at(each.from) >= bbox.left && at(each.from) <= right)) {
      const x = at(mark.from);
      stroke(plot, "bad", [2, 2], [x, bbox.top], [x, bbox.top + bbox.height]);
      const width = ctx.measureText(mark.label).width;
      const left = Math.min(Math.max(bbox.left, x - width / 2), right - width);
      if (left >= free) {
        ctx.fillText(mark.label, left, bbox.top - uPlot.pxRatio);
        free = left + width + 8 * uPlot.pxRatio;
      }
    }
    ctx.restore();
  }

  /** A line must not slope across a long wait in which no request came due. */
  function silences(plot, view) {
    const at = (nanos) => plot.valToPos(nanos, "x", true);
    const silent = (x, i) => view.bands.some((band) => band.from <= x && view.x[i + 1] - x > (band.to - band.from) / 2 && x < band.to);
    return view.x.flatMap((x, i) => (silent(x, i) ? [[at(x) + 1, at(view.x[i + 1]) - 1]] : []));
  }

  function series(view, line) {
    const colour = theme(line.tone);
    const dots = line.stroke === "DOTS";
    const paths = { DOTS: () => null, STEPS: uPlot.paths.stepped({ align: 1 }) }[line.stroke];
    return {
      label: line.label,
      class: dots ? "dotted" : "lined",
      stroke: colour,
      width: line.stroke === "BOLD" ? 2 : 1.25,
      gaps: (plot) => (paths ? [] : silences(plot, view)),
      points: { show: dots || (view.x.length <= 20 && !paths), size: 6, fill: colour },
      value: (plot, value) => (value == null ? "" : dots ? "here" : FORMATS[view.y](value, 3)),
      ...(paths ? { paths } : {}),
    };
  }

  function lineChart(holder, chart, view) {
    const isLog = view.y === "LOG_TIME";
    const options = {
      width: holder.clientWidth,
      height: isLog ? Math.min(300, Math.max(230, holder.clientWidth * 0.6)) : 170,
      padding: [16, 24, 0, 0],
      scales: { x: { time: false, range: xRange(chart, view) }, y: { distr: isLog ? 3 : 1, range: () => yRange(view) } },
      axes: [xAxis(chart), yAxis(view)],
      series: [
        { label: chart.xLabel, value: (plot, x) => (x == null ? "" : FORMATS[chart.x](x, 4)) },
        ...view.lines.map((line) => series(view, line)),
      ],
      cursor: { y: false, drag: { x: chart.x === "TIME" } },
      hooks: { draw: [(plot) => annotate(plot, view.rules, view.bands, chart.marks)] },
    };
    const values = view.lines.map((line) => line.y.map((y) => (isLog && y === 0 ? null : y)));
    return new uPlot(options, [view.x, ...values], holder);
  }

  function drawSpans(plot, closeup) {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const row = bbox.height / closeup.tracks.length;
    const at = (nanos) => Math.min(bbox.left + bbox.width, Math.max(bbox.left, plot.valToPos(nanos, "x", true)));
    const palette = closeup.holders.map((holder) => theme(holder.tone));
    annotate(plot, [], [{ from: 0, to: closeup.latency }], closeup.marks);
    ctx.save();
    ctx.font = `${11 * ratio}px system-ui, sans-serif`;
    ctx.textAlign = "left";
    ctx.textBaseline = "middle";
    closeup.tracks.forEach((track, t) => {
      const top = bbox.top + t * row;
      track.holder.forEach((holder, i) => {
        const left = at(track.start[i]);
        const width = at(track.end[i]) - left;
        if (width <= 0) {
          return;
        }
        ctx.fillStyle = palette[holder];
        ctx.fillRect(left, top + 3 * ratio, Math.max(ratio, width - ratio), row - 6 * ratio);
        // Where the whole name does not fit, a process's number may.
        const whole = closeup.holders[holder].name;
        const name = [whole, whole.replace(/.*#/, "#")].find((text) => ctx.measureText(text).width + 6 * ratio < width);
        if (name) {
          ctx.fillStyle = inkOn(palette[holder]);
          ctx.fillText(name, left + 3 * ratio, top + row / 2);
        }
      });
    });
    ctx.restore();
  }

  function inkOn(hex) {
    const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    return 0.3 * red + 0.59 * green + 0.11 * blue > 120 ? "#000" : "#fff";
  }

  function describeSpan(plot, closeup, output) {
    const { left, top } = plot.cursor;
    const track = closeup.tracks[Math.floor(plot.posToVal(top, "y"))];
    if (left < 0 || !track) {
      return;
    }
    const nanos = plot.posToVal(left, "x");
    const i = track.start.findIndex((start, span) => start <= nanos && nanos < track.end[span]);
    output.textContent =
      i < 0
        ? `${track.name}: free at ${time(nanos, 4)}`
        : `${track.name}: ${closeup.holders[track.holder[i]].name} from ${time(track.start[i], 4)} to ${time(track.end[i], 4)}`;
  }

  function closeupChart(holder, closeup, output) {
    const names = closeup.tracks.map((track) => track.name);
    const options = {
      width: holder.clientWidth,
      height: 68 + 26 * names.length,
      padding: [16, 24, 0, 0],
      scales: { x: { time: false }, y: { dir: -1, range: () => [0, names.length] } },
      axes: [
        timeAxis("since the request was due"),
        axis({ splits: () => names.map((name, i) => i + 0.5), values: () => names, size: 14 + widest(names), grid: { show: false } }),
      ],
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { y: false, points: { show: false } },
      hooks: {
        draw: [(plot) => drawSpans(plot, closeup)],
        setCursor: [(plot) => describeSpan(plot, closeup, output)],
        setScale: [(plot) => (holder.dataset.window = plot.scales.x.max - plot.scales.x.min)],
      },
    };
    return new uPlot(options, [[closeup.from, Math.max(closeup.to, closeup.from + 1)], [0, 0]], holder);
  }

  /** Draws now, and again when the width or the colour scheme changes. */
  function keepDrawn(holder, draw) {
    const state = { plot: null, width: 0 };
    state.redraw = () => {
      state.plot?.destroy();
      state.width = holder.clientWidth;
      state.plot = draw();
    };
    state.redraw();
    addEventListener("resize", () => holder.clientWidth !== state.width && state.redraw());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", state.redraw);
    return state;
  }

  function setUpChart(figure) {
    const chart = dataOf(figure);
    const holder = figure.querySelector(".plot");
    const menu = figure.querySelector("select");
    const state = keepDrawn(holder, () => {
      const view = chart.views[menu.selectedIndex];
      const keys = view.rules.map((rule) => {
        const key = create("span", { className: "deadline", textContent: `${rule.label}, ${time(rule.at, 3)}` });
        key.style.setProperty("--tone", `var(--${rule.tone})`);
        return key;
      });
      figure.querySelector(".rules").replaceChildren(...keys);
      return lineChart(holder, chart, view);
    });
    menu.addEventListener("change", state.redraw);
  }

  function setUpCloseup(figure) {
    const closeup = dataOf(figure);
    const holder = figure.querySelector(".plot");
    const state = keepDrawn(holder, () => closeupChart(holder, closeup, figure.querySelector("output")));
    // Each button gives a factor for the window's width, and a shift in widths.
    const moves = { "Zoom in": [0.5, 0], "Zoom out": [2, 0], Earlier: [1, -0.4], Later: [1, 0.4], Reset: [Infinity, 0] };
    for (const button of figure.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        const [factor, shift] = moves[button.name];
        const { min, max } = state.plot.scales.x;
        const width = Math.max(10, Math.min(closeup.to - closeup.from, (max - min) * factor));
        const start = Math.max(closeup.from, Math.min(closeup.to - width, (min + max - width) / 2 + shift * width));
        state.plot.setScale("x", { min: start, max: start + width });
      });
    }
  }

  function setUpPanels(group) {
    const menu = group.querySelector("select");
    const panels = group.querySelectorAll(".panel");
    const show = () => {
      panels.forEach((panel, i) => (panel.hidden = i !== menu.selectedIndex));
      fitTables(panels[menu.selectedIndex] ?? group);
    };
    menu.addEventListener("change", show);
    show();
  }

  /** Choosing a client in one section chooses it in the others. */
  function linkClientMenus() {
    const menus = [...document.querySelectorAll('select[name="client"]')];
    for (const menu of menus) {
      menu.addEventListener("change", () => {
        for (const other of menus) {
          if (other.value !== menu.value && [...other.options].some((option) => option.value === menu.value)) {
            other.value = menu.value;
            other.dispatchEvent(new Event("change"));
          }
        }
      });
    }
  }

  /** Hides a table's lesser columns until it fits. A button brings them back, and the table then scrolls. */
  function fitTables(within) {
    for (const table of within.querySelectorAll(".figures:not(.whole)")) {
      const box = table.parentElement;
      const headings = [...table.tHead.rows[0].cells].slice(1).reverse();
      const show = (heading, shown) => [...table.rows].forEach((row) => (row.cells[heading.cellIndex].hidden = !shown));
      headings.forEach((heading) => show(heading, true));
      box.querySelector("button")?.remove();
      const spare = [...headings.filter((heading) => !heading.dataset.keep), ...headings.filter((heading) => heading.dataset.keep)];
      const hidden = [];
      while (spare.length > 0 && table.offsetWidth > box.clientWidth) {
        hidden.push(spare.shift());
        show(hidden.at(-1), false);
      }
      if (hidden.length > 0) {
        const button = box.appendChild(create("button", { textContent: `Show ${hidden.length} more` }));
        button.addEventListener("click", () => {
          table.classList.add("whole");
          hidden.forEach((heading) => show(heading, true));
          button.remove();
        });
      }
    }
  }

  function listSections() {
    for (const section of document.querySelectorAll("section")) {
      const name = section.id.replace("-", " ");
      document.querySelector("nav").append(create("a", { href: "#" + section.id, textContent: name }));
    }
  }

  listSections();
  fitTables(document);
  addEventListener("resize", () => fitTables(document));
  document.querySelectorAll(".panels").forEach(setUpPanels);
  document.querySelectorAll(".chart").forEach(setUpChart);
  document.querySelectorAll(".closeup").forEach(setUpCloseup);
  linkClientMenus();
})();
