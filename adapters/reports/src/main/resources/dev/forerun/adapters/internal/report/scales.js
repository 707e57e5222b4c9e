// Ranges and ticks. ECharts rounds its own ticks to 20 decimals, which loses rare-event
// probabilities, so it is given fixed ranges, and logarithms in place of values on a log axis.

class Scale {
  constructor(axis) {
    this.axis = axis;
    this.log = axis.scale === 'log';
    this.low = Infinity;
    this.high = -Infinity;
  }

  /** Where a value lies along the axis, or null if it has no place there. */
  place(value) {
    if (value === null || (this.log && value <= 0)) return null;
    return this.log ? Math.log10(value) : value;
  }

  cover(values) {
    this.coverPlaces(values.map(value => this.place(value)));
  }

  coverPlaces(places) {
    for (const place of places) {
      if (place === null) continue;
      this.low = Math.min(this.low, place);
      this.high = Math.max(this.high, place);
    }
  }

  /** Fixes the range, leaving this share of it free at each end that the report left open. */
  settle(margin) {
    if (this.axis.scale === 'categories') {
      [this.low, this.high] = [-0.5, Math.max(1, this.axis.categories.length) - 0.5];
      return;
    }
    const [min, max] = [this.place(this.axis.min), this.place(this.axis.max)];
    if (this.low > this.high) [this.low, this.high] = [min ?? 0, max ?? (min ?? 0) + 1];
    let [low, high] = [min ?? this.low, max ?? this.high];
    if (high - low <= 1e-13 * Math.abs(high)) {
      const room = this.log || this.axis.scale === 'integer' ? 1 : Math.abs(low) / 10 || 1;
      [low, high] = [min ?? (low === 0 && !this.log ? 0 : low - room), low + room];
    }
    const room = (high - low) * margin;
    this.low = min !== null || (low === 0 && !this.log && this.grounded) ? low : low - room;
    this.high = max !== null ? high : high + room;
  }

  widenTo(span) {
    const middle = (this.low + this.high) / 2;
    [this.low, this.high] = [middle - span / 2, middle + span / 2];
  }

  share(place) {
    return (place - this.low) / (this.high - this.low);
  }

  describe(value) {
    return this.axis.scale === 'categories' ? this.axis.categories[value] ?? '' : formatNumber(value);
  }

  /** At most about this many ticks, each with a place and a text. */
  ticks(count) {
    if (this.axis.scale === 'categories') {
      const stride = Math.ceil(this.axis.categories.length / count);
      return this.axis.categories.map((text, place) => ({place, text})).filter(tick => tick.place % stride === 0);
    }
    const ticks = this.log ? logTicks(this.low, this.high, count)
      : linearTicks(this.low, this.high, count, this.axis.scale === 'integer' ? 1 : 0);
    return ticks.filter(tick => Math.abs(this.share(tick.place) - 0.5) <= 0.500001);
  }
}

function multiples(low, high, count, leastStep) {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, unit * ([1, 2, 5].find(factor => factor * unit >= rough * 0.8) ?? 10));
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.min(100, Math.floor(high / step + 1e-6) - first + 1);
  return Array.from({length}, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function linearTicks(low, high, count, leastStep) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const format = size < 1e-3 || size >= 1e7 ? scientific : decimal;
  return multiples(low, high, count, leastStep).map(place => ({place, text: place === 0 ? '0' : format(place, 14)}));
}

function logTicks(low, high, count) {
  if (high - low < 0.75) {
    return linearTicks(10 ** low, 10 ** high, count, 0).map(tick => ({...tick, place: Math.log10(tick.place)}));
  }
  const ordinary = low > -4 && high < 5;
  const perDecade = count / (high - low);
  if (perDecade < 1.6 || high - low > 3) {
    return multiples(low, high, count, 1)
      .map(place => ({place, text: ordinary ? decimal(10 ** place, 1) : powerOfTen(place)}));
  }
  return multiples(Math.floor(low), high, 10, 1)
    .flatMap(exponent => (perDecade < 2.6 ? [1, 3] : [1, 2, 5]).map(factor => Number(`${factor}e${exponent}`)))
    .map(value => ({place: Math.log10(value), text: (ordinary ? decimal : scientific)(value, 1)}));
}
