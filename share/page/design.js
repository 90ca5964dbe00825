// A design as lib/page/data.c writes it. Every figure and every restoration is worked out there.
// Sites, links, lightpaths, carriers and paths are referred to by their index. The nodes are the
// first sites. Fibre 2l runs from a to b of link l, and fibre 2l + 1 back.
'use strict';

/** @typedef {string | number | null} Cell */
/** @typedef {{columns: string[], rows: Cell[][]}} Table The rows and keys of mrp-stats. */
/** @typedef {{a: number, b: number, km: number, sites: number[]}} Link */

/**
 * @typedef {object} Circuit
 * @property {number} path
 * @property {string} regen a character a site: `.`, `2` or `3`
 * @property {number[]} waves one for each span; the last goes on to the end
 */

/**
 * @typedef {object} Lightpath
 * @property {Circuit} working
 * @property {string} protection in words
 * @property {Circuit} [backup]
 * @property {[from: number, to: number, carrier: number][]} stretches
 * @property {[working: number | null, worst: number | null]} margin in dB; null if past measuring
 */

/**
 * What a failure does to one lightpath. A restored one has the rest: the signal's km and BER, and
 * the paths that it takes round the failure.
 * @typedef {[lightpath: number, outcome: number, ...restoration: number[]]} Hit
 */

/**
 * @typedef {object} Failure
 * @property {string} name
 * @property {'link' | 'node' | 'group'} kind
 * @property {boolean} planned whether the design is meant to survive it
 * @property {number[]} links
 * @property {number[]} nodes
 * @property {Hit[]} hits
 */

/**
 * @typedef {object} DesignData
 * @property {[name: string, caption: string][]} sites
 * @property {Link[]} links
 * @property {number[][]} paths each a list of fibres
 * @property {(Circuit & {name: string})[]} carriers
 * @property {Lightpath[]} lightpaths
 * @property {{kind: 'restored' | 'lost' | 'ended', words: string}[]} outcomes
 * @property {Failure[]} failures the links first, in their order
 * @property {{working: number[], spare: number[]}[]} spectrum for each fibre: first, count, first...
 * @property {Record<'sites' | 'lightpaths' | 'failures' | 'fibres', Table>} tables
 */

/**
 * @param {Table} table
 * @param {number} row
 * @param {string} key
 */
function cellOf(table, row, key) {
    const cell = table.rows[row][table.columns.indexOf(key)];
    return cell === undefined ? null : cell;
}

/**
 * What two spellings of a name have in common.
 * @param {string} name
 */
function looseName(name) {
    return name.toLowerCase().replace(/_/g, ' ').replace(/ *, */g, ',').trim();
}

class Design {
    /** @param {Element} section */
    constructor(section) {
        this.name = section.getAttribute('data-name') || '';
        /** @type {DesignData} */
        this.data = JSON.parse(need(section, 'script').textContent || '');
        this.captions = new Map(this.data.sites);
        const table = this.data.tables.failures;
        this.failureRows = new Map(table.rows.map((_, row) => [cellOf(table, row, 'failure'), row]));
        this.failureIndexes = new Map(this.data.failures.map(({name}, index) => [name, index]));
    }

    /** @param {number} site */
    siteCaption(site) {
        return this.data.sites[site][1];
    }

    /** @param {number} fibre */
    fibreSites(fibre) {
        const link = this.data.links[fibre >> 1];
        const sites = [link.a, ...link.sites, link.b];
        return fibre & 1 ? sites.reverse() : sites;
    }

    /** @param {number} fibre */
    fibreCaption(fibre, joint = ' → ') {
        const {a, b} = this.data.links[fibre >> 1];
        return (fibre & 1 ? [b, a] : [a, b]).map(node => this.siteCaption(node)).join(joint);
    }

    /** @param {number} path */
    pathSites(path) {
        return this.data.paths[path].flatMap((fibre, hop) =>
            this.fibreSites(fibre).slice(hop > 0 ? 1 : 0));
    }

    /** @param {number} site */
    isNode(site) {
        return !this.data.sites[site][0].includes(',');
    }

    /** @param {number} path */
    pathCaption(path) {
        const nodes = this.pathSites(path).filter(site => this.isNode(site));
        return nodes.map(node => this.siteCaption(node)).join(' → ');
    }

    /** @param {number} index */
    failureCaption(index) {
        const {kind, name, nodes} = this.data.failures[index];
        if (kind === 'link') {
            return this.fibreCaption(2 * index, ' – ');
        }
        return kind === 'node' ? this.siteCaption(nodes[0]) : name;
    }

    /** @param {number} node */
    nodeFailure(node) {
        return this.findFailure(this.data.sites[node][0]);
    }

    /**
     * A link goes by its nodes in either order, and a node by its caption too. Gives -1 for none.
     * @param {string} name
     */
    findFailure(name) {
        const indexes = this.failureIndexes;
        const exact = indexes.get(indexes.has(name) ? name : name.split(',').reverse().join(','));
        if (exact !== undefined) {
            return exact;
        }
        return !name ? -1 : this.data.failures.findIndex((failure, index) => {
            const spellings = failure.kind === 'link'
                ? [this.fibreCaption(2 * index, ','), this.fibreCaption(2 * index + 1, ',')]
                : [this.failureCaption(index)];
            return [failure.name, ...spellings].map(looseName).includes(looseName(name));
        });
    }

    /**
     * @param {number} failure
     * @param {string} key a column of mrp-stats --per failure
     */
    failureFigure(failure, key) {
        const row = this.failureRows.get(this.data.failures[failure].name) || 0;
        return Number(cellOf(this.data.tables.failures, row, key));
    }

    /** @param {number} lightpath */
    lightpathName(lightpath) {
        return String(cellOf(this.data.tables.lightpaths, lightpath, 'lightpath'));
    }

    /** @param {number} lightpath */
    lightpathEnds(lightpath) {
        const sites = this.pathSites(this.data.lightpaths[lightpath].working.path);
        return `${this.siteCaption(sites[0])} → ${this.siteCaption(sites[sites.length - 1])}`;
    }

    /** @param {string} name */
    findLightpath(name) {
        return name ? this.data.lightpaths.findIndex((_, at) => this.lightpathName(at) === name) : -1;
    }

    /**
     * @param {number} failure
     * @param {number} lightpath
     */
    findHit(failure, lightpath) {
        return this.data.failures[failure].hits.find(hit => hit[0] === lightpath);
    }

    /** @param {Hit} hit */
    readHit([lightpath, outcome, km, ber, ...detours]) {
        return {lightpath, ...this.data.outcomes[outcome], km, ber, detours};
    }
}
