// Shares a rectangle among panels. As in CKY, each run of panels is split in two at every point,
// side by side or one above the other, and the cheapest way is kept with a backpointer.

const PLAN_COLUMNS = 56;
const PLAN_ROWS = 36;
const UNUSUAL_SPLIT = 0.3; // the cost of departing from the arrangement that the view asked for

// `cost(panel, width, height)` says how bad a room is. The answer is a box for each panel.
function floorPlan(panels, stacked, width, height, cost) {
  const [unitX, unitY] = [width / PLAN_COLUMNS, height / PLAN_ROWS];
  const rooms = (PLAN_COLUMNS + 1) * (PLAN_ROWS + 1);
  const room = (w, h) => w * (PLAN_ROWS + 1) + h;
  const chart = panels.map(() => []);

  // Main panels stand left of side panels, and side panels one above another.
  function surcharge(i, k, j, beside) {
    if (panels[i].place === panels[j - 1].place) {
      return beside === (panels[i].place === "main" && !stacked) ? 0 : UNUSUAL_SPLIT;
    }
    return (beside ? 0 : UNUSUAL_SPLIT) + (panels[k - 1].place === panels[k].place ? UNUSUAL_SPLIT : 0);
  }

  function bestSplit(i, j, w, h) {
    let best = { cost: Infinity };
    for (let k = i + 1; k < j; k++) {
      const [first, second] = [chart[i][k], chart[k][j]];
      const [besideCost, aboveCost] = [surcharge(i, k, j, true), surcharge(i, k, j, false)];
      for (let at = 1; at < w; at++) {
        const sum = besideCost + first[room(at, h)] + second[room(w - at, h)];
        if (sum < best.cost) best = { cost: sum, k, at, beside: true };
      }
      for (let at = 1; at < h; at++) {
        const sum = aboveCost + first[room(w, at)] + second[room(w, h - at)];
        if (sum < best.cost) best = { cost: sum, k, at, beside: false };
      }
    }
    return best;
  }

  function costs(i, j) {
    const cell = new Float64Array(rooms);
    for (let w = 1; w <= PLAN_COLUMNS; w++) {
      for (let h = 1; h <= PLAN_ROWS; h++) {
        cell[room(w, h)] = j - i === 1 ? cost(panels[i], w * unitX, h * unitY) : bestSplit(i, j, w, h).cost;
      }
    }
    return cell;
  }

  function boxes(i, j, x, y, w, h) {
    if (j - i === 1) return [{ x: x * unitX, y: y * unitY, width: w * unitX, height: h * unitY }];
    const { k, at, beside } = bestSplit(i, j, w, h);
    if (beside) return [...boxes(i, k, x, y, at, h), ...boxes(k, j, x + at, y, w - at, h)];
    return [...boxes(i, k, x, y, w, at), ...boxes(k, j, x, y + at, w, h - at)];
  }

  for (let length = 1; length < panels.length; length++) {
    for (let i = 0; i + length <= panels.length; i++) chart[i][i + length] = costs(i, i + length);
  }
  return panels.length ? boxes(0, panels.length, 0, 0, PLAN_COLUMNS, PLAN_ROWS) : [];
}
