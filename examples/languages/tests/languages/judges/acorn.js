// @ts-check
// Prints acorn's verdict on the JavaScript files below some folders, and on damaged copies of them.
//
// Usage: node acorn.js OUTPUT_FOLDER COPIES FOLDER...
// Each line is `original` or `damaged`, then `ok` or `error`, then the path, with tabs between.
"use strict";

const acorn = require("acorn");
const fs = require("fs");
const path = require("path");

/** Only files up to this size are damaged, which keeps the comparison quick. */
const LARGEST_DAMAGED = 20000;

/** @typedef {{file: string, text: string, tokens: acorn.Token[]}} Original */

/**
 * Returns the tokens of a text, or null if it has an error. The extension says what it must be.
 * @param {string} file
 * @param {string} text
 * @returns {acorn.Token[] | null}
 */
function parse(file, text) {
  /** @type {acorn.Token[]} */
  const tokens = [];
  const sourceType = file.endsWith(".mjs") ? "module" : "script";
  try {
    acorn.parse(text, { ecmaVersion: 2023, sourceType, onToken: tokens });
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  return tokens.filter((token) => token.end > token.start);
}

/**
 * @param {string} kind
 * @param {string} file
 * @param {string} text
 * @returns {acorn.Token[] | null}
 */
function judge(kind, file, text) {
  const tokens = parse(file, text);
  console.log([kind, tokens ? "ok" : "error", file].join("\t"));
  return tokens;
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourceFiles(folder) {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => /\.[cm]?js$/.test(name)).sort();
  const paths = files.map((name) => path.join(folder, name));
  return paths.filter((file) => fs.statSync(file).isFile());
}

/**
 * Returns a seeded source of whole numbers below a bound (Park and Miller's generator).
 * @returns {(bound: number) => number}
 */
function seededRandom() {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/**
 * Judges every file, and returns those that are worth damaging.
 * @param {string[]} files
 * @param {string} output
 * @returns {Original[]}
 */
function judgeOriginals(files, output) {
  /** @type {Original[]} */
  const originals = [];
  for (let [index, file] of files.entries()) {
    const text = fs.readFileSync(file, "utf8");
    let tokens = judge("original", file, text);
    // Many packages call their modules `.js`.
    if (!tokens && !file.endsWith(".mjs")) {
      file = path.join(output, `module-${index}.mjs`);
      fs.writeFileSync(file, text);
      tokens = judge("original", file, text);
    }
    if (tokens && tokens.length > 0 && text.length <= LARGEST_DAMAGED) {
      originals.push({ file, text, tokens });
    }
  }
  return originals;
}

function main() {
  const [output, copies, ...folders] = process.argv.slice(2);
  const originals = judgeOriginals(folders.flatMap(sourceFiles), output);
  const random = seededRandom();
  for (let copy = 0; copy < Number(copies); copy++) {
    const { file, text, tokens } = originals[random(originals.length)];
    const token = tokens[random(tokens.length)];
    const damaged = text.slice(0, token.start) + " " + text.slice(token.end);
    const damagedFile = path.join(output, `damaged-${copy}${path.extname(file)}`);
    fs.writeFileSync(damagedFile, damaged);
    judge("damaged", damagedFile, damaged);
  }
}

main();
