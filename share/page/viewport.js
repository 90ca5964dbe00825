// Pans and zooms an SVG by mouse, touch and keyboard.
'use strict';

/** @typedef {{x: number, y: number}} Point */

const MOST_ZOOM = 24;
const ZOOM_STEP = 1.5;
const WHEEL_PIXELS_A_DOUBLING = 300;
const DRAG_FROM_PIXELS = 5; // a shorter movement is a click
const KEY_PIXELS = 80;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
    return Math.max(least, Math.min(value, most));
}

class Viewport {
    /**
     * @param {SVGSVGElement} picture
     * @param {() => void} moved called after each change
     */
    constructor(picture, moved) {
        this.picture = picture;
        this.moved = moved;
        this.width = picture.viewBox.baseVal.width;
        this.height = picture.viewBox.baseVal.height;
        this.centre = {x: this.width / 2, y: this.height / 2};
        this.zoom = 1;
        /** @type {Map<number, Point>} where each pointer that is down last was */
        this.pointers = new Map();
        this.dragged = false;
        picture.addEventListener('pointerdown', event => this.press(event));
        picture.addEventListener('pointermove', event => this.drag(event));
        for (const end of /** @type {const} */ (['pointerup', 'pointercancel', 'pointerleave'])) {
            picture.addEventListener(end, event => this.pointers.delete(event.pointerId));
        }
        picture.addEventListener('wheel', event => this.wheel(event), {passive: false});
        picture.addEventListener('keydown', event => this.key(event));
    }

    /** Pixels on the screen for one of the picture's. */
    scale() {
        const box = this.picture.getBoundingClientRect();
        return this.zoom * Math.min(box.width / this.width, box.height / this.height) || 1;
    }

    /** The view as the address keeps it. */
    describe() {
        const {x, y} = this.centre;
        return this.zoom > 1 ? `${x.toFixed(0)},${y.toFixed(0)},${this.zoom.toFixed(2)}` : '';
    }

    /** @param {string} description anything that is not one shows the whole picture */
    restore(description) {
        const [x, y, zoom] = description.split(',').map(Number);
        if (description !== this.describe()) {
            this.moveTo({x: x || 0, y: y || 0}, zoom || 1);
        }
    }

    /**
     * @param {Point} centre
     * @param {number} zoom
     */
    moveTo(centre, zoom) {
        this.zoom = clamp(zoom, 1, MOST_ZOOM);
        const width = this.width / this.zoom;
        const height = this.height / this.zoom;
        this.centre = {
            x: clamp(centre.x, width / 2, this.width - width / 2),
            y: clamp(centre.y, height / 2, this.height - height / 2),
        };
        const corner = `${this.centre.x - width / 2} ${this.centre.y - height / 2}`;
        this.picture.setAttribute('viewBox', `${corner} ${width} ${height}`);
        this.picture.classList.toggle('zoomed', this.zoom > 1);
        this.moved();
    }

    /**
     * @param {number} right in pixels on the screen
     * @param {number} down
     */
    pan(right, down) {
        const scale = this.scale();
        this.moveTo({x: this.centre.x + right / scale, y: this.centre.y + down / scale}, this.zoom);
    }

    /**
     * @param {number} factor
     * @param {Point} [still] the point of the screen that stays put, if not the middle
     */
    zoomBy(factor, still) {
        const box = this.picture.getBoundingClientRect();
        const zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
        const share = (1 - this.zoom / zoom) / this.scale();
        const right = still ? still.x - box.left - box.width / 2 : 0;
        const down = still ? still.y - box.top - box.height / 2 : 0;
        this.moveTo({x: this.centre.x + right * share, y: this.centre.y + down * share}, zoom);
    }

    /** @param {PointerEvent} event */
    press(event) {
        if (event.button === 0) {
            this.pointers.set(event.pointerId, {x: event.clientX, y: event.clientY});
            this.dragged = this.pointers.size > 1;
        }
    }

    /** @param {PointerEvent} event */
    drag(event) {
        const from = this.pointers.get(event.pointerId);
        const to = {x: event.clientX, y: event.clientY};
        if (!from || (!this.dragged && distance(from, to) < DRAG_FROM_PIXELS)) {
            return;
        }
        this.dragged = true;
        this.picture.setPointerCapture(event.pointerId);
        const other = [...this.pointers.values()].find(point => point !== from);
        this.pointers.set(event.pointerId, to);
        if (other) {
            this.zoomBy(distance(to, other) / Math.max(distance(from, other), 1), other);
        } else {
            this.pan(from.x - to.x, from.y - to.y);
        }
    }

    /**
     * The wheel scrolls the page, unless Ctrl is held or the picture has the focus.
     * @param {WheelEvent} event
     */
    wheel(event) {
        const focused = document.activeElement === this.picture;
        if (event.ctrlKey || event.metaKey || (focused && (this.zoom > 1 || event.deltaY < 0))) {
            event.preventDefault();
            const factor = 2 ** (-event.deltaY / WHEEL_PIXELS_A_DOUBLING);
            this.zoomBy(factor, {x: event.clientX, y: event.clientY});
        }
    }

    /** @param {KeyboardEvent} event */
    key(event) {
        const action = new Map([
            ['ArrowLeft', () => this.pan(-KEY_PIXELS, 0)],
            ['ArrowRight', () => this.pan(KEY_PIXELS, 0)],
            ['ArrowUp', () => this.pan(0, -KEY_PIXELS)],
            ['ArrowDown', () => this.pan(0, KEY_PIXELS)],
            ['+', () => this.zoomBy(ZOOM_STEP)],
            ['=', () => this.zoomBy(ZOOM_STEP)],
            ['-', () => this.zoomBy(1 / ZOOM_STEP)],
            ['0', () => this.restore('')],
        ]).get(event.key);
        if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
            event.preventDefault();
            action();
        }
    }
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function distance(a, b) {
    return Math.hypot(a.x - b.x, a.y - b.y);
}
