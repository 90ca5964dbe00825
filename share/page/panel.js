// The panel beside the map: what the chosen failure does, or how the chosen lightpath is built.
'use strict';

const HARDEST_SHOWN = 5;
const LIST_STEP = 60; // lightpaths that the list grows by
const FAILURE_KEYS = ['hit', 'restored', 'lost', 'ended'];
const OUTCOME_SIGNS = {lost: '✕', restored: '✓', ended: '○'}; // in the order that they are listed

/** @param {[string, Child][]} pairs */
function facts(pairs) {
    return html('dl', {class: 'facts'}, ...pairs.filter(([, value]) => value)
        .flatMap(([term, value]) => [html('dt', {}, term), html('dd', {}, value)]));
}

/** @param {number | null} margin */
function formatMargin(margin) {
    return margin === null ? 'too wide to measure' : `${margin.toFixed(1)} dB`;
}

class Panel {
    /**
     * @param {Design} design
     * @param {Design[]} designs all on the page
     * @param {Go} go
     */
    constructor(design, designs, go) {
        this.design = design;
        this.designs = designs;
        this.go = go;
        this.element = html('aside', {class: 'panel', tabindex: -1, 'aria-label': 'Details'});
    }

    /**
     * @param {State} state
     * @param {number} failure or -1
     * @param {number} lightpath or -1
     */
    show(state, failure, lightpath) {
        const hadFocus = this.element.contains(document.activeElement);
        const unknown = state.failure && failure < 0
            ? `link, node or group “${state.failure}”`
            : state.lightpath && lightpath < 0 && `lightpath “${state.lightpath}”`;
        this.element.replaceChildren();
        fill(this.element, {}, [
            unknown && html('p', {class: 'notice'}, `This design has no ${unknown}.`),
            ...lightpath >= 0 ? this.describeLightpath(lightpath, failure)
            : failure >= 0 ? this.describeFailure(failure) : this.introduce(),
        ]);
        this.element.scrollTop = 0;
        if (hadFocus) {
            this.element.focus({preventScroll: true});
        }
    }

    /**
     * @param {number} failure
     * @param {string} remark
     * @param {string} lightpath the one to stay on, if any
     */
    failureButton(failure, remark, lightpath = '') {
        const {name} = this.design.data.failures[failure];
        return html('li', {}, button({}, () => this.go({failure: name, lightpath}),
            html('span', {}, this.design.failureCaption(failure)), html('small', {}, remark)));
    }

    /** @param {number} failure */
    toll(failure) {
        const [hit, , lost] = FAILURE_KEYS.map(key => this.design.failureFigure(failure, key));
        return `${formatNumber(hit)} hit, ${lost > 0 ? formatNumber(lost) : 'none'} lost`;
    }

    /**
     * @param {string} heading
     * @param {number[]} failures
     */
    failureList(heading, failures) {
        const items = failures.map(failure => this.failureButton(failure, this.toll(failure)));
        return items.length === 0 ? [] : [html('h4', {}, heading), html('ul', {class: 'choices'}, ...items)];
    }

    introduce() {
        const design = this.design;
        /** @param {string} kind */
        const hardest = kind => [...design.data.failures.keys()]
            .filter(failure => design.data.failures[failure].kind === kind)
            .sort((a, b) => design.failureFigure(b, 'lost') - design.failureFigure(a, 'lost') ||
                design.failureFigure(b, 'hit') - design.failureFigure(a, 'hit'))
            .slice(0, HARDEST_SHOWN);
        return [
            html('h3', {}, 'What if it fails?'),
            html('p', {}, 'Choose a link or a node on the map, to see the lightpaths that it hits ' +
                'and their ways round.'),
            ...this.failureList('Worst shared-risk groups', hardest('group')),
            ...this.failureList('Worst link cuts', hardest('link')),
            ...this.failureList('Worst node failures', hardest('node')),
        ];
    }

    /** @param {number} index */
    describeFailure(index) {
        const design = this.design;
        const failure = design.data.failures[index];
        const caption = design.failureCaption(index);
        const groups = [...design.data.failures.keys()].filter(other => {
            const {kind, links, nodes} = design.data.failures[other];
            return kind === 'group' && failure.kind !== 'group' &&
                (failure.kind === 'link' ? links.includes(index) : nodes.includes(failure.nodes[0]));
        });
        return [
            html('h3', {}, failure.kind === 'link' ? `${caption} is cut`
                : `${failure.kind === 'node' ? 'Node' : 'Group'} ${caption} fails`),
            html('p', {}, this.extent(failure)),
            html('dl', {class: 'toll'}, ...FAILURE_KEYS.map(key => {
                const count = design.failureFigure(index, key);
                return html('div', {class: count > 0 ? key : ''}, html('dt', {}, key),
                    html('dd', {'data-key': key}, formatNumber(count)));
            })),
            !failure.planned && html('p', {class: 'notice'},
                `This design was not planned to survive the failure of a ${failure.kind}.`),
            this.designs.length > 1 && this.compare(failure.name),
            ...this.failureList('It also fails with', groups),
            ...this.hitList(failure),
        ];
    }

    /** @param {Failure} failure */
    extent({kind, links, nodes}) {
        const design = this.design;
        if (kind === 'link') {
            return `A link of ${formatKm(design.data.links[links[0]].km)}, cut in both directions.`;
        }
        if (kind === 'group') {
            const members = [...nodes.map(node => design.siteCaption(node)),
                ...links.map(link => design.failureCaption(link))];
            return `It takes down ${members.join('; ')}.`;
        }
        const [two, three] = ['regen2r', 'regen3r']
            .map(key => formatNumber(Number(cellOf(design.data.tables.sites, nodes[0], key))));
        return `It has ${formatCount(links.length, 'link')}, and holds ${two} × 2R and ${three} × 3R.`;
    }

    /** @param {string} name of a failure */
    compare(name) {
        const rows = this.designs.map(design => {
            const failure = design.findFailure(name);
            return html('tr', {class: design === this.design ? 'current' : ''},
                html('th', {scope: 'row'}, design.name),
                ...FAILURE_KEYS.map(key =>
                    html('td', {}, failure < 0 ? '–' : formatNumber(design.failureFigure(failure, key)))));
        });
        const headings = ['design', ...FAILURE_KEYS].map(key => html('th', {scope: 'col'}, key));
        return html('table', {}, html('thead', {}, html('tr', {}, ...headings)), html('tbody', {}, ...rows));
    }

    /** @param {Failure} failure */
    hitList(failure) {
        const design = this.design;
        const all = failure.hits.map(hit => design.readHit(hit));
        const hits = Object.keys(OUTCOME_SIGNS).flatMap(kind => all.filter(hit => hit.kind === kind));
        const heading = html('h4');
        const list = html('ul', {class: 'choices hits'});
        const more = button({class: 'more'}, grow, 'Show more');
        const go = this.go;
        function grow() {
            for (const hit of hits.slice(list.children.length, list.children.length + LIST_STEP)) {
                const lightpath = design.lightpathName(hit.lightpath);
                list.append(html('li', {}, button({}, () => go({lightpath}),
                    html('span', {}, html('b', {}, lightpath), ` ${design.lightpathEnds(hit.lightpath)}`),
                    html('small', {class: hit.kind, title: hit.words},
                        `${OUTCOME_SIGNS[hit.kind]} ${hit.kind}`))));
            }
            more.hidden = list.children.length === hits.length;
            heading.textContent = (more.hidden ? '' : `${formatNumber(list.children.length)} of `) +
                formatCount(hits.length, 'lightpath');
        }
        grow();
        return hits.length === 0 ? [html('p', {}, 'No lightpath passes here.')] : [heading, list, more];
    }

    /**
     * @param {number} index
     * @param {number} failure or -1
     */
    describeLightpath(index, failure) {
        const design = this.design;
        const {working, backup, protection, margin, stretches} = design.data.lightpaths[index];
        /** @param {string} key */
        const figure = key => Number(cellOf(design.data.tables.lightpaths, index, key));
        const name = design.lightpathName(index);
        const cuts = design.data.paths[working.path].map(fibre => {
            const hit = design.findHit(fibre >> 1, index);
            const {kind, km} = hit ? design.readHit(hit) : {kind: 'lost', km: 0};
            return this.failureButton(fibre >> 1, kind === 'restored' ? `✓ ${formatKm(km)}` : '✕ lost', name);
        });
        return [
            button({class: 'back'}, () => this.go({lightpath: ''}),
                failure >= 0 ? `← All that ${design.failureCaption(failure)} hits` : '← Back'),
            html('h3', {}, `Lightpath ${name}: ${design.lightpathEnds(index)}`),
            failure >= 0 && this.describeFate(index, failure),
            facts([
                ['Length', `${formatKm(figure('km'))}, at worst ${formatKm(figure('worst_km'))}`],
                ['BER', `${formatBer(figure('ber'))}, at worst ${formatBer(figure('worst_ber'))}`],
                ['Q margin', `${formatMargin(margin[0])}, at worst ${formatMargin(margin[1])}`],
                ['Availability', `${formatAvailability(figure('availability'))}, ` +
                    `down ${formatOutage(figure('availability'))}`],
                ['Protection', protection],
            ]),
            html('h4', {}, 'Route'), this.describeCircuit(working),
            ...backup ? [html('h4', {}, 'Backup'), this.describeCircuit(backup)] : [],
            ...stretches.map(([from, to, carrier]) => html('details', {},
                html('summary', {}, `${design.siteCaption(from)} → ${design.siteCaption(to)} on ` +
                    design.data.carriers[carrier].name),
                this.describeCircuit(design.data.carriers[carrier]))),
            html('h4', {}, 'If a link is cut'), html('ul', {class: 'choices'}, ...cuts),
        ];
    }

    /**
     * @param {number} lightpath
     * @param {number} failure
     */
    describeFate(lightpath, failure) {
        const found = this.design.findHit(failure, lightpath);
        const cause = `When ${this.design.failureCaption(failure)} fails`;
        if (!found) {
            return html('p', {class: 'fate'}, `${cause}, it is not hit.`);
        }
        const {kind, words, km, ber, detours} = this.design.readHit(found);
        const ways = detours.map(path => this.design.pathCaption(path)).join(', and ');
        return html('p', {class: `fate ${kind}`}, kind === 'restored'
            ? `${cause}, it is restored over ${ways}. ` +
                `It then runs ${formatKm(km)}, at a BER of ${formatBer(ber)}.`
            : `${cause}, ${words}.`);
    }

    /**
     * Its nodes and regenerators in order, with the wavelength wherever a new one starts.
     * @param {Circuit} circuit
     */
    describeCircuit({path, regen, waves}) {
        const stops = this.design.pathSites(path).map((site, position) => {
            const kind = regen[position] || '.';
            const wave = waves[position] !== waves[position - 1] && waves[position];
            return (this.design.isNode(site) || kind !== '.' || Boolean(wave)) && html('li', {},
                this.design.siteCaption(site),
                kind !== '.' && html('span', {class: `badge r${kind}`}, `${kind}R`),
                Boolean(wave) && html('span', {class: 'wave', title: 'wavelength'}, `λ ${wave}`));
        });
        return html('ol', {class: 'stops'}, ...stops);
    }
}
