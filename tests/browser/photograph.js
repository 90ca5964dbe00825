// Usage: node tests/browser/photograph.js PAGE FRAGMENT PICTURE.png HEIGHT
// Takes a picture of the top of a page, at a laptop's width.
'use strict';

const {withTab} = require('./tab');

const [page, fragment, picture, height] = process.argv.slice(2);

withTab(async tab => {
    await tab.open(page, fragment);
    await tab.photograph(picture, Number(height));
});
