// The sheets under the map: the tables, and the picture of the wavelengths.
'use strict';

/**
 * @typedef {object} Sheet
 * @property {string} key as the address has it
 * @property {string} title
 * @property {string} about
 * @property {(design: Design, designs: Design[], go: Go) => Element} make
 */

/** A key of mrp-stats that is not here heads its column itself. */
const HEADINGS = new Map(Object.entries({
    regen2r: '2R',
    regen3r: '3R',
    energy_working: 'Working energy',
    energy_backup: 'Spare energy',
    access_conversions: 'Access converters',
    km: 'km',
    ber: 'BER',
    worst_km: 'Worst km',
    worst_ber: 'Worst BER',
}));

/** @type {Map<string, (value: number) => string>} */
const FORMATS = new Map([['ber', formatBer], ['worst_ber', formatBer], ['availability', formatAvailability]]);

/**
 * @param {Design} design
 * @param {string} key
 * @returns {Column}
 */
function plainColumn(design, key) {
    const format = FORMATS.get(key) || formatNumber;
    return {
        heading: HEADINGS.get(key) || key[0].toUpperCase() + key.slice(1).replace(/_/g, ' '),
        show: cell => typeof cell === 'number' ? format(cell)
            : cell === null ? '–' : design.captions.get(cell) || cell,
    };
}

/**
 * @param {Design} design
 * @param {string} sheet
 * @param {Table} table
 * @param {Record<string, Partial<Column>>} special by key
 */
function tableOf(design, sheet, table, special = {}) {
    const columns = table.columns.map(key => ({...plainColumn(design, key), ...special[key]}));
    return new DataTable(`${design.name}-${sheet}.csv`, table, columns).element;
}

/**
 * @param {Design} design
 * @param {Go} go
 */
function failuresOf(design, go) {
    const table = design.data.tables.failures;
    /** @param {number} row */
    const nameAt = row => String(cellOf(table, row, 'failure'));
    return tableOf(design, 'failures', table, {
        failure: {
            show: (_, row) => {
                const failure = design.findFailure(nameAt(row));
                return `${design.failureCaption(failure)} (${design.data.failures[failure].kind})`;
            },
            open: row => go({failure: nameAt(row), lightpath: ''}),
        },
        lost: {marked: row => cellOf(table, row, 'lost') !== 0},
    });
}

/**
 * Each site's regenerators in every design. Those that differ from the first design's are marked.
 * @param {Design[]} designs
 */
function siteDifferences(designs) {
    const keys = ['regen2r', 'regen3r', 'energy'];
    const indexes = designs.map(design => new Map(design.data.sites.map(([name], site) => [name, site])));
    const captions = new Map(designs.flatMap(design => design.data.sites));
    const pairs = keys.flatMap(key => designs.map((design, index) => ({key, design, index})));
    const rows = [...captions.keys()].map(name => [name, ...pairs.map(({key, design, index}) => {
        const site = indexes[index].get(name);
        return site === undefined ? null : cellOf(design.data.tables.sites, site, key);
    })]);
    /** @type {Column[]} */
    const columns = pairs.map(({key, design, index}, at) => {
        const plain = plainColumn(design, key);
        /** @param {number} row */
        const change = row => Number(rows[row][1 + at]) - Number(rows[row][1 + at - index]);
        return {
            heading: `${plain.heading}\n${design.name}`,
            show: (cell, row) =>
                (change(row) > 0 ? '▲ ' : change(row) < 0 ? '▼ ' : '') + plain.show(cell, row),
            marked: row => change(row) !== 0,
        };
    });
    const table = {columns: ['site', ...pairs.map(({key, design}) => `${key} ${design.name}`)], rows};
    const site = {heading: 'Site', show: (/** @type {Cell} */ cell) => captions.get(String(cell)) || ''};
    return new DataTable('differences.csv', table, [site, ...columns]).element;
}

/** @param {Design} design */
function spectrumOf(design) {
    const {spectrum, tables} = design.data;
    const highest = spectrum.reduce((most, _, fibre) =>
        Math.max(most, Number(cellOf(tables.fibres, fibre, 'highest_wavelength'))), 1);
    /** @param {number[]} runs */
    const outline = runs =>
        runs.map((value, at) => at % 2 ? `h${value}v1h-${value}z` : `M${value - 1} 0`).join('');
    const rows = spectrum.map(({working, spare}, fibre) => html('div', {},
        html('span', {}, design.fibreCaption(fibre)),
        svg('svg', {viewBox: `0 0 ${highest} 1`, preserveAspectRatio: 'none', 'aria-hidden': 'true'},
            svg('path', {class: 'spare', d: outline(spare)}),
            svg('path', {class: 'working', d: outline(working)})),
        html('span', {}, formatNumber(Math.round(Number(cellOf(tables.fibres, fibre, 'wavelengths')))))));
    const axis = html('span', {class: 'axis'},
        html('span', {}, 'λ 1'), html('span', {}, `λ ${formatNumber(highest)}`));
    const heading = html('div', {class: 'heading'},
        html('span', {}, 'Fibre'), axis, html('span', {}, 'In use'));
    return fill(html('div', {class: 'spectrum'}, heading), {}, rows);
}

/** @type {Sheet[]} */
const SHEETS = [{
    key: 'equipment',
    title: 'Equipment',
    about: 'The regenerators to install at each node, and at each by-pass site along the links.',
    make: design => tableOf(design, 'equipment', design.data.tables.sites),
}, {
    key: 'services',
    title: 'Services',
    about: 'Each one-way lightpath, as it works and in the worst restoration.',
    make: (design, _, go) => tableOf(design, 'services', design.data.tables.lightpaths, {
        lightpath: {show: String, open: row => go({failure: '', lightpath: design.lightpathName(row)})},
    }),
}, {
    key: 'failures',
    title: 'Failures',
    about: 'The lightpaths that each failure hits. Those that start or end at a failed node count as ended.',
    make: (design, _, go) => failuresOf(design, go),
}, {
    key: 'wavelengths',
    title: 'Wavelengths',
    about: 'Dark wavelengths carry lightpaths, pale ones are held spare, and white ones are free ' +
        'from end to end of the fibre. The count is the mean over its spans.',
    make: spectrumOf,
}, {
    key: 'differences',
    title: 'Differences',
    about: 'Each site in every design. ▲ and ▼ mark more and less than in the first.',
    make: (_, designs) => siteDifferences(designs),
}];

class Sheets {
    /**
     * @param {Design} design
     * @param {Design[]} designs all on the page
     * @param {Go} go
     * @param {Go} reveal as `go`, and brings the map into view
     */
    constructor(design, designs, go, reveal) {
        this.sheets = SHEETS.filter(sheet => sheet.key !== 'differences' || designs.length > 1);
        this.tabs = switcher('Tables', this.sheets.map(sheet => sheet.title),
            index => go({table: this.sheets[index].key}));
        this.bodies = this.sheets.map(({key}) => html('section', {class: `sheet ${key}`}));
        this.element = html('div', {class: 'sheets'}, this.tabs.element, ...this.bodies);
        /** @param {number} index */
        this.make = index => {
            const {title, about, make} = this.sheets[index];
            if (this.bodies[index].children.length === 0) {
                this.bodies[index].append(
                    html('h3', {}, title), html('p', {}, about), make(design, designs, reveal));
            }
        };
    }

    /** @param {string} key */
    show(key) {
        const chosen = Math.max(this.sheets.findIndex(sheet => sheet.key === key), 0);
        this.make(chosen);
        this.tabs.press(chosen);
        this.bodies.forEach((body, index) => body.toggleAttribute('hidden', index !== chosen));
    }
}
