// A table that sorts, filters and saves as CSV. It shows a few rows at a time, so that thousands
// cost nothing until they are asked for.
'use strict';

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {(cell: Cell, row: number) => string} show
 * @property {(row: number) => void} [open] makes each cell a button
 * @property {(row: number) => boolean} [marked]
 */

const ROWS_A_STEP = 25;
const MOST_PRINTED_ROWS = 400;
const NAME_ORDER = new Intl.Collator('en', {numeric: true});

/**
 * Empty cells first, then numbers, then names.
 * @param {Cell} a
 * @param {Cell} b
 */
function compareCells(a, b) {
    if (typeof a === 'string' && typeof b === 'string') {
        return NAME_ORDER.compare(a, b);
    }
    /** @param {Cell} cell */
    const rank = cell => cell === null ? 0 : typeof cell === 'number' ? 1 : 2;
    return rank(a) - rank(b) || Number(a) - Number(b);
}

/**
 * A spreadsheet would run a name such as `@SUM(1)` as a formula, unless an apostrophe leads it.
 * @param {Cell} cell
 */
function csvField(cell) {
    if (typeof cell !== 'string') {
        return cell === null ? '' : String(cell);
    }
    const text = /^[\s=+\-@]/.test(cell) ? `'${cell}` : cell;
    return /[",;\s]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

class DataTable {
    /**
     * @param {string} fileName
     * @param {Table} table
     * @param {Column[]} columns one for each of the table's
     */
    constructor(fileName, table, columns) {
        this.table = table;
        this.columns = columns;
        this.order = [...table.rows.keys()];
        this.matching = this.order;
        this.limit = ROWS_A_STEP;
        /** @type {string[]} each row's text, once it has been searched */
        this.texts = [];
        this.filter = html('input', {type: 'search', placeholder: 'Filter', 'aria-label': 'Filter the rows'});
        this.filter.addEventListener('input', () => this.applyFilter());
        this.status = html('span', {role: 'status'});
        this.more = button({class: 'more'}, () => this.showRows(this.limit *= 4), 'Show more');
        this.headings = columns.map((column, index) =>
            html('th', {scope: 'col', class: this.alignment(index)},
                button({}, () => this.sortBy(index), column.heading)));
        this.body = html('tbody');
        this.element = html('div', {class: 'data'},
            html('div', {class: 'tools'}, this.filter, this.status,
                button({class: 'save'}, () => this.save(fileName), 'Save as CSV')),
            html('div', {class: 'scroller'},
                html('table', {}, html('thead', {}, html('tr', {}, ...this.headings)), this.body)),
            this.more);
        this.showRows(this.limit);
        window.addEventListener('beforeprint', () => this.showRows(Math.max(this.limit, MOST_PRINTED_ROWS)));
        window.addEventListener('afterprint', () => this.showRows(this.limit));
    }

    /** @param {number} column */
    alignment(column) {
        return this.table.rows.some(row => typeof row[column] === 'string') ? 'words' : 'figures';
    }

    /**
     * Figures start with the largest, and names with the first.
     * @param {number} column
     */
    sortBy(column) {
        const was = this.headings[column].getAttribute('aria-sort');
        const ascending = was ? was === 'descending' : this.alignment(column) === 'words';
        const rows = this.table.rows;
        this.order.sort((a, b) => (ascending ? 1 : -1) * compareCells(rows[a][column], rows[b][column]));
        this.headings.forEach(heading => heading.removeAttribute('aria-sort'));
        this.headings[column].setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
        this.applyFilter();
    }

    /**
     * A row's names, as they are written and as they are shown.
     * @param {number} row
     */
    textOf(row) {
        this.texts[row] = this.texts[row] || this.table.rows[row]
            .map((cell, column) =>
                typeof cell === 'string' ? `${cell} ${this.columns[column].show(cell, row)}` : '')
            .join(' ').toLowerCase();
        return this.texts[row];
    }

    applyFilter() {
        const words = this.filter.value.toLowerCase().split(/\s+/).filter(word => word);
        this.matching = this.order.filter(row => words.every(word => this.textOf(row).includes(word)));
        this.showRows(this.limit);
    }

    /** @param {number} limit */
    showRows(limit) {
        const shown = this.matching.slice(0, limit);
        this.body.replaceChildren();
        fill(this.body, {}, shown.map(row => html('tr', {}, ...this.columns.map((column, index) => {
            const {show, open, marked} = column;
            const text = show(this.table.rows[row][index], row);
            const kind = `${this.headings[index].className}${marked && marked(row) ? ' marked' : ''}`;
            return html('td', {class: kind}, open ? button({}, () => open(row), text) : text);
        }))));
        this.more.hidden = shown.length === this.matching.length;
        this.status.textContent = (this.more.hidden ? '' : `${formatNumber(shown.length)} of `) +
            formatCount(this.matching.length, 'row');
    }

    /**
     * All the rows that pass the filter, under the keys of mrp-stats. The byte order mark tells a
     * spreadsheet that they are in UTF-8.
     * @param {string} fileName
     */
    save(fileName) {
        const rows = [this.table.columns, ...this.matching.map(row => this.table.rows[row])];
        const text = rows.map(row => `${row.map(csvField).join(',')}\r\n`).join('');
        const href = URL.createObjectURL(new Blob(['\ufeff', text], {type: 'text/csv'}));
        html('a', {href, download: fileName}).click();
        setTimeout(() => URL.revokeObjectURL(href), 60000); // once the browser has surely read it
    }
}
