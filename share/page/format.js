// Figures as people read them.
'use strict';

const MINUTES_A_YEAR = 365.25 * 24 * 60;
const WHOLE = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});
const FOUR_DIGITS = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 4});

/** @param {number} value */
function formatNumber(value) {
    return (Math.abs(value) >= 1000 ? WHOLE : FOUR_DIGITS).format(value);
}

/**
 * @param {number} count
 * @param {string} noun
 */
function formatCount(count, noun) {
    return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {number} km */
function formatKm(km) {
    return `${formatNumber(km >= 100 ? Math.round(km) : km)} km`;
}

/** @param {number} ber */
function formatBer(ber) {
    return ber === 0 ? '0' : ber.toExponential(1);
}

/**
 * In per cent, with two digits past the nines, rounded down as it is a floor.
 * @param {number} availability
 */
function formatAvailability(availability) {
    if (availability >= 1) {
        return '100%';
    }
    const decimals = Math.max(1, Math.min(Math.ceil(-Math.log10(1 - availability)) - 1, 8));
    const steps = 10 ** decimals;
    return `${(Math.floor(100 * availability * steps) / steps).toFixed(decimals)}%`;
}

/** @param {number} availability */
function formatOutage(availability) {
    const minutes = (1 - availability) * MINUTES_A_YEAR;
    return `${formatNumber(Number(minutes.toPrecision(3)))} min a year`;
}
