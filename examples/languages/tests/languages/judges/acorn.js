// @ts-check
// Prints acorn's verdict on the JavaScript files below some folders, and on damaged copies of them.
//
// Usage: node acorn.js OUTPUT_FOLDER COPIES FOLDER...
// Each line is `original` or `damaged`, then `ok` or `error`, then the path, with tabs between.
// For some valid files there is also a line with `outline`, the outline of its tree, and the path.
"use strict";

const acorn = require("acorn");
const fs = require("fs");
const path = require("path");

/** Only files up to this size are damaged, which keeps the comparison quick. */
const LARGEST_DAMAGED = 20000;

/** One file gets an outline for this many damaged copies. */
const COPIES_PER_OUTLINE = 4;

/**
 * For each type of node in an outline: what it is called there, and the fields that are listed too.
 * @type {Record<string, string[]>}
 */
const OUTLINED = {
  Program: ["top", "body"],
  FunctionDeclaration: ["function", "id", "params", "body"],
  FunctionExpression: ["function", "id", "params", "body"],
  ArrowFunctionExpression: ["arrow", "params", "body"],
  ClassDeclaration: ["class", "id", "superClass"],
  ClassExpression: ["class", "id", "superClass"],
  CallExpression: ["call", "callee", "arguments"],
  NewExpression: ["new", "callee", "arguments"],
  MemberExpression: ["member", "object", "property"],
  BinaryExpression: ["binary", "left", "right"],
  LogicalExpression: ["binary", "left", "right"],
  AssignmentExpression: ["assignment", "left", "right"],
  ConditionalExpression: ["if", "test", "consequent", "alternate"],
  IfStatement: ["if", "test", "consequent", "alternate"],
  ForStatement: ["for", "init", "test", "update", "body"],
  VariableDeclarator: ["declarator", "id", "init"],
};

/** @typedef {{file: string, text: string, tokens: acorn.Token[]}} Original */

/**
 * @param {string} file
 * @returns {acorn.Options}
 */
function optionsFor(file) {
  return { ecmaVersion: 2023, sourceType: file.endsWith(".mjs") ? "module" : "script" };
}

/**
 * Returns the tokens of a text, or null if it has an error. The extension says what it must be.
 * @param {string} file
 * @param {string} text
 * @returns {acorn.Token[] | null}
 */
function parse(file, text) {
  /** @type {acorn.Token[]} */
  const tokens = [];
  try {
    acorn.parse(text, { ...optionsFor(file), onToken: tokens });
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

/**
 * Returns an entry such as `call.callee:4-7` for each field of a node that `OUTLINED` lists.
 * The offsets count the bytes of UTF-8.
 * @param {Original} original
 * @returns {string[]}
 */
function outline({ file, text }) {
  const offsets = [0];
  for (const character of text) {
    const end = offsets[offsets.length - 1] + Buffer.byteLength(character);
    offsets.push(...Array(character.length).fill(end));
  }
  /** @type {string[]} */
  const entries = [];
  /** @type {any[]} */
  const pending = [acorn.parse(text, { ...optionsFor(file), preserveParens: true })];
  while (pending.length > 0) {
    const node = pending.pop();
    const [name, ...fields] = OUTLINED[node.type] ?? [];
    for (const field of fields) {
      for (const child of [node[field] ?? []].flat()) {
        // Our tree has nodes of their own for `super.x`, `super()` and a loop's variable.
        if (child.type === "Super" || node.object?.type === "Super") continue;
        if (node.isLoopVariable) continue;
        entries.push(`${name}.${field}:${offsets[child.start]}-${offsets[child.end]}`);
      }
    }
    for (const declarator of node.left?.declarations ?? []) declarator.isLoopVariable = true;
    const children = Object.values(node).flat();
    pending.push(...children.filter((child) => typeof child?.type === "string"));
  }
  return entries;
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
  const step = Math.ceil((originals.length * COPIES_PER_OUTLINE) / Number(copies));
  for (const original of originals.filter((_, index) => index % step === 0)) {
    console.log(["outline", outline(original).join(" "), original.file].join("\t"));
  }
}

main();
