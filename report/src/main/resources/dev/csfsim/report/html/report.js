// Draws the charts of report.html from the JSON beside each one. It computes no statistic.
"use strict";
(() => {
  const FONT = "12px system-ui, sans-serif";
  const COLOURS = 8;
  const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3]];
  const LEGEND_DASHES = ["solid", "dashed", "dotted", "dashed"];
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;

  const theme = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
  const colour = (index) => theme("c" + (index % COLOURS));
  const widthOf = (text) => ruler.measureText(text).width;
  const widest = (texts) => texts.reduce((most, text) => Math.max(most, widthOf(text ?? "")), 0);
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
    RATE: (rate, digits) => Number(rate.toPrecision(digits)) + "/s",
    FREQUENCY: (hertz, digits) => scaled(hertz, 1000, ["Hz", "kHz", "MHz", "GHz"], digits),
    SIZE: (bytes, digits) => scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB"], digits),
    PERCENTILE: (nines) => Number((100 - 10 ** (2 - nines)).toFixed(Math.max(1, Math.ceil(nines)))) + "%",
  };

  function axis(options) {
    const line = { stroke: theme("rule"), width: 1 };
    return { stroke: theme("faint"), font: FONT, labelFont: FONT, grid: line, ticks: { ...line, size: 4 }, ...options };
  }

  /** Round values between two positive ones, closer together the narrower the range is. */
  function logSplits(low, high) {
    const decades = Math.log10(high / low);
    const steps = decades > 3.5 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
    const splits = [];
    for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
      splits.push(...steps.map((step) => step * 10 ** power));
    }
    return splits.filter((value) => value >= low && value <= high);
  }

  function yRange(view) {
    let low = view.deadline || Infinity;
    let high = view.deadline;
    for (const value of view.lines.flatMap((line) => line.y)) {
      if (value > 0) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    if (view.y !== "LOG_TIME") {
      return [0, high * 1.08 || 1];
    }
    return high > 0 ? [low / 1.4, high * 1.5] : [1, 10];
  }

  function yAxis(view) {
    const options = {
      values: (plot, splits) => splits.map((value) => FORMATS[view.y](value, 4)),
      size: (plot, labels) => 14 + widest(labels ?? []),
    };
    if (view.y === "LOG_TIME") {
      options.splits = (plot, index, low, high) => logSplits(low, high);
      options.filter = (plot, splits) => splits;
    } else if (view.y === "SIZE") {
      options.incrs = Array.from({ length: 44 }, (unused, power) => 2 ** power);
    }
    return axis(options);
  }

  /** Whole numbers along the x axis, as many as have room for their labels. */
  function wholeSplits(plot, low, high, label) {
    const all = [];
    for (let x = Math.max(0, Math.ceil(low)); x <= high; x++) {
      all.push(x);
    }
    const unit = plot.bbox.width / uPlot.pxRatio / (high - low);
    const stride = Math.max(1, Math.ceil((widest(all.map(label)) + 10) / unit));
    return all.filter((x, i) => i % stride === 0);
  }

  function timeAxis(label) {
    return axis({ label, size: 26, labelSize: 20, space: 85, values: (plot, splits) => splits.map((x) => time(x, 7)) });
  }

  function xAxis(chart, width) {
    if (chart.x === "TIME") {
      return timeAxis(chart.xLabel);
    }
    const room = Math.max(8, Math.floor(width / 30));
    const shortened = (text = "") => (text.length > room ? text.slice(0, room - 1) + "…" : text);
    const label = chart.x === "CATEGORY" ? (x) => shortened(chart.categories[x]) : FORMATS.PERCENTILE;
    return axis({
      label: chart.xLabel,
      size: 26,
      labelSize: 20,
      splits: (plot, index, low, high) => wholeSplits(plot, low, high, label),
      values: (plot, splits) => splits.map(label),
    });
  }

  function xRange(chart, view) {
    const last = view.x[view.x.length - 1];
    if (chart.x === "CATEGORY") {
      return () => [-0.5, last + 0.5];
    }
    if (chart.x === "PERCENTILE") {
      return () => [0, last];
    }
    return (plot, low, high) => (view.x.length > 1 && high > low ? [low, high] : [0, 2 * last || 1e9]);
  }

  function drawDeadline(plot, nanos) {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const y = plot.valToPos(nanos, "y", true);
    ctx.save();
    ctx.strokeStyle = theme("ink");
    ctx.lineWidth = ratio;
    ctx.setLineDash([4 * ratio, 4 * ratio]);
    ctx.beginPath();
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
    ctx.stroke();
    ctx.restore();
  }

  function lineChart(holder, chart, view) {
    const width = holder.clientWidth;
    const xText = (x) => (chart.x === "CATEGORY" ? chart.categories[x] : FORMATS[chart.x](x, 4));
    const lines = view.lines.map((line, i) => ({
      label: line.label,
      stroke: colour(i),
      width: chart.x === "TIME" ? 1.5 : 2.25,
      dash: chart.x === "TIME" ? [] : DASHES[i % DASHES.length].map((length) => length * uPlot.pxRatio),
      points: { show: view.x.length <= 20 && chart.style !== "steps", size: 7, fill: colour(i) },
      value: (plot, value) => (value == null ? "" : FORMATS[view.y](value, 3)),
      ...(chart.style === "steps" ? { paths: uPlot.paths.stepped({ align: 1 }) } : {}),
    }));
    const isLog = view.y === "LOG_TIME";
    const options = {
      width,
      height: chart.style === "steps" ? 190 : Math.min(340, Math.max(260, width * 0.7)),
      padding: [12, 30, 0, 0],
      scales: { x: { time: false, range: xRange(chart, view) }, y: { distr: isLog ? 3 : 1, range: () => yRange(view) } },
      axes: [xAxis(chart, width), yAxis(view)],
      series: [{ label: chart.xLabel, value: (plot, x) => (x == null ? "" : xText(x)) }, ...lines],
      cursor: { y: false, drag: { x: chart.x === "TIME" } },
      legend: { markers: { dash: (plot, i) => (chart.x === "TIME" ? "solid" : LEGEND_DASHES[(i + 3) % 4]) } },
      hooks: { draw: view.deadline > 0 ? [(plot) => drawDeadline(plot, view.deadline)] : [] },
    };
    const values = view.lines.map((line) => line.y.map((y) => (isLog && y === 0 ? null : y)));
    return new uPlot(options, [view.x, ...values], holder);
  }

  function drawSpans(plot, closeup) {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const row = bbox.height / closeup.tracks.length;
    const at = (nanos) => Math.min(bbox.left + bbox.width, Math.max(bbox.left, plot.valToPos(nanos, "x", true)));
    const palette = Array.from({ length: COLOURS }, (unused, i) => colour(i));
    ctx.save();
    ctx.fillStyle = "rgba(128, 128, 128, 0.18)";
    ctx.fillRect(at(0), bbox.top, at(closeup.latency) - at(0), bbox.height);
    ctx.font = `${11 * ratio}px system-ui, sans-serif`;
    ctx.textAlign = "left";
    ctx.textBaseline = "middle";
    closeup.tracks.forEach((track, t) => {
      const top = bbox.top + t * row;
      track.client.forEach((client, i) => {
        const left = at(track.start[i]);
        const width = at(track.end[i]) - left;
        if (width <= 0) {
          return;
        }
        ctx.fillStyle = palette[client % COLOURS];
        ctx.fillRect(left, top + 3 * ratio, Math.max(ratio, width - ratio), row - 6 * ratio);
        const name = closeup.clients[client];
        if (ctx.measureText(name).width + 8 * ratio < width) {
          ctx.fillStyle = inkOn(palette[client % COLOURS]);
          ctx.fillText(name, left + 4 * ratio, top + row / 2);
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
        : `${track.name}: ${closeup.clients[track.client[i]]} from ${time(track.start[i], 4)} to ${time(track.end[i], 4)}`;
  }

  function closeupChart(holder, closeup, output) {
    const names = closeup.tracks.map((track) => track.name);
    const options = {
      width: holder.clientWidth,
      height: 58 + 26 * names.length,
      padding: [6, 30, 0, 0],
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
    const menus = [...figure.querySelectorAll("select")];
    const chosen = () => menus.reduce((index, menu) => index * menu.length + menu.selectedIndex, 0);
    if (chart.views.length > 0) {
      const state = keepDrawn(holder, () => {
        const view = chart.views[chosen()];
        figure.querySelector(".deadline").textContent = view.deadline > 0 ? `${view.deadlineLabel}, ${time(view.deadline, 3)}` : "";
        return lineChart(holder, chart, view);
      });
      menus.forEach((menu) => menu.addEventListener("change", state.redraw));
    }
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
    const legend = figure.querySelector(".legend");
    if (closeup.clients.length > COLOURS) {
      legend.append(`${closeup.clients.length} clients share ${COLOURS} colours; point at a bar for its name.`);
      return;
    }
    closeup.clients.forEach((name, i) => {
      const item = legend.appendChild(document.createElement("li"));
      item.append(Object.assign(document.createElement("i"), { className: "c" + i }), name);
    });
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

  function fitTables(within) {
    for (const table of within.querySelectorAll(".figures")) {
      if (!table.closest("[hidden]")) {
        table.classList.remove("cards");
        if (table.offsetWidth > table.parentElement.clientWidth) {
          labelCells(table);
          table.classList.add("cards");
        }
      }
    }
  }

  /** The cells of a card need their column's heading. */
  function labelCells(table) {
    const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
    for (const row of table.tBodies[0].rows) {
      [...row.cells].forEach((cell, i) => (cell.dataset.label = headings[i]));
    }
  }

  fitTables(document);
  addEventListener("resize", () => fitTables(document));
  document.querySelectorAll(".panels").forEach(setUpPanels);
  document.querySelectorAll(".chart").forEach(setUpChart);
  document.querySelectorAll(".closeup").forEach(setUpCloseup);
  linkClientMenus();
})();
