// One design's controls, map, panel and sheets, kept in step with the page's state.
'use strict';

const PAPER_PIXELS = 700; // the width of a printed map, and the least that has room for counts
const FAILURE_KINDS = {group: 'Shared-risk groups', link: 'Links', node: 'Nodes'};

class Explorer {
    /**
     * @param {Element} section
     * @param {Design} design
     * @param {Design[]} designs all on the page
     * @param {Go} go
     */
    constructor(section, design, designs, go) {
        this.design = design;
        this.go = go;
        this.element = need(section, '.explorer');
        this.panel = new Panel(design, designs, go);
        this.sheets = new Sheets(design, designs, go, change => {
            go(change);
            this.element.scrollIntoView();
            this.panel.element.focus({preventScroll: true});
        });
        this.chooser = this.makeChooser();
        this.clear = button({}, () => this.fail(-1), 'Clear');
        this.counts = html('input', {type: 'checkbox'});
        this.counts.checked = this.element.classList.contains('with-counts') && innerWidth > PAPER_PIXELS;
        this.announcer = html('p', {class: 'unseen', role: 'status'});
        const tools = html('div', {class: 'tools'}, html('label', {}, 'Fail ', this.chooser), this.clear);
        this.element.prepend(tools);
        this.element.append(this.panel.element, this.announcer);
        this.element.after(this.sheets.element);
        this.selection = '';
        const picture = this.element.querySelector('svg');
        this.map = picture && new LiveMap(picture, design, failure => this.fail(failure), view => go({view}));
        if (this.map) {
            this.addMapTools(tools, this.map);
        }
    }

    /** @param {number} failure or -1 for none */
    fail(failure) {
        this.go({failure: failure < 0 ? '' : this.design.data.failures[failure].name, lightpath: ''});
    }

    /** The keyboard's way to every link, node and group. */
    makeChooser() {
        const failures = this.design.data.failures;
        const groups = Object.entries(FAILURE_KINDS).map(([kind, label]) => {
            const options = [...failures.keys()].filter(index => failures[index].kind === kind)
                .map(index => html('option', {value: index}, this.design.failureCaption(index)));
            return options.length > 0 && fill(html('optgroup', {label}), {}, options);
        });
        const chooser = html('select', {}, html('option', {value: -1}, 'nothing'), ...groups);
        chooser.addEventListener('change', () => this.fail(Number(chooser.value)));
        return chooser;
    }

    /**
     * @param {Element} tools
     * @param {LiveMap} map
     */
    addMapTools(tools, map) {
        const {viewport, picture} = map;
        this.counts.addEventListener('change', () => this.showMap(-1, -1));
        tools.append(html('label', {class: 'counts'}, this.counts, ' Regenerators'));
        tools.append(html('span', {class: 'zoom'},
            button({'aria-label': 'Zoom out'}, () => viewport.zoomBy(1 / ZOOM_STEP), '−'),
            button({'aria-label': 'Zoom in'}, () => viewport.zoomBy(ZOOM_STEP), '+'),
            button({}, () => viewport.restore(''), 'Fit')));
        picture.setAttribute('aria-label', 'Map. The arrow keys pan it, and plus and minus zoom.');
        window.addEventListener('beforeprint',
            () => map.rescale(viewport.zoom * PAPER_PIXELS / viewport.width));
        window.addEventListener('afterprint', () => map.rescale());
    }

    /** @param {State} state */
    show(state) {
        this.sheets.show(state.table);
        if (this.map) {
            this.map.viewport.restore(state.view);
        }
        const selection = JSON.stringify([state.failure, state.lightpath]);
        if (selection === this.selection) {
            return;
        }
        this.selection = selection;
        const failure = this.design.findFailure(state.failure);
        const lightpath = this.design.findLightpath(state.lightpath);
        this.chooser.value = String(failure);
        this.clear.disabled = !state.failure && !state.lightpath;
        this.element.classList.toggle('with-failure', failure >= 0);
        this.element.classList.toggle('with-lightpath', lightpath >= 0);
        this.panel.show(state, failure, lightpath);
        this.announcer.textContent =
            failure < 0 ? '' : `${this.design.failureCaption(failure)}: ${this.panel.toll(failure)}`;
        this.showMap(failure, lightpath);
    }

    /**
     * The counts of regenerators make way for a failure or a lightpath.
     * @param {number} failure or -1
     * @param {number} lightpath or -1
     */
    showMap(failure, lightpath) {
        this.counts.disabled = failure >= 0 || lightpath >= 0;
        const withCounts = this.counts.checked && !this.counts.disabled;
        this.element.classList.toggle('with-counts', withCounts);
        if (this.map) {
            this.map.show(failure, lightpath, withCounts);
        }
    }
}
