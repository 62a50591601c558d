export const STYLE = `
:root { --ink: #1c2430; --soft: #5b6675; --line: #dde2e8; --wash: #f4f6f8; --accent: #1f5fbf; --warn: #9a4a00; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: var(--wash); font: 15px/1.5 system-ui, "Segoe UI", sans-serif; }
main { max-width: 1120px; margin: 0 auto; padding: 36px 20px 56px; }
h1 { margin: 0; font-size: 28px; letter-spacing: -0.01em; }
h2 { margin: 0; font-size: 20px; overflow-wrap: anywhere; }
h3 { margin: 22px 0 8px; font-size: 12px; letter-spacing: 0.06em; text-transform: uppercase; color: var(--soft); }
a { color: var(--accent); text-decoration: none; font-weight: 600; }
a:hover { text-decoration: underline; }
p { margin: 4px 0; }
code, .sum, .number, .tile { font-family: ui-monospace, "Cascadia Mono", Menlo, Consolas, monospace; }
code { font-size: 13px; overflow-wrap: anywhere; }
.soft, th, dt, figcaption { color: var(--soft); }
.warn { color: var(--warn); }
section { margin-top: 20px; padding: 22px 24px; background: #fff; border: 1px solid var(--line); border-radius: 10px; }
section > header { display: flex; justify-content: space-between; gap: 16px; margin-bottom: 16px; }
section > header > :last-child { text-align: right; white-space: nowrap; }
.sum { font-size: 20px; font-weight: 600; letter-spacing: 0.04em; }
.chip .sum { font-size: 34px; line-height: 1.1; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th { font-size: 12px; font-weight: 600; text-align: left; }
th, td { padding: 7px 16px 7px 0; border-bottom: 1px solid var(--line); }
tr:last-child td { border-bottom: 0; }
td:last-child, th:last-child { padding-right: 0; }
.number, th.right { text-align: right; white-space: nowrap; }
.number { font-size: 14px; }
.text { white-space: pre-wrap; overflow-wrap: anywhere; }
.strings td:first-child code { white-space: nowrap; }
.strings td canvas, .strings td .glass { max-width: none; }
.map { display: flex; gap: 1px; height: 36px; margin-bottom: 10px; border-radius: 6px; overflow: hidden; }
.map span { min-width: 4px; flex-basis: 0; }
.key { display: inline-block; width: 11px; height: 11px; margin-right: 8px; border-radius: 3px; }
.free { background: repeating-linear-gradient(135deg, #e3e7ec 0 4px, #f4f6f8 4px 8px); }
canvas { display: block; max-width: 100%; }
.glass { --glass: #d3d9d0; --off: #c8cec5; --on: #1b2024; display: inline-block; max-width: 100%; padding: 7px;
  vertical-align: top; background: var(--glass); border-radius: 3px; box-shadow: inset 0 1px 4px #0005; }
.bezel { display: inline-block; max-width: 100%; padding: 12px; background: linear-gradient(#3a3f47, #22262c); border-radius: 8px; }
.cards { display: flex; flex-wrap: wrap; gap: 14px 20px; }
figure { margin: 0; max-width: 100%; }
figcaption { margin-top: 4px; font-size: 13px; overflow-wrap: anywhere; }
input, button { font: inherit; color: inherit; }
input[type="search"], input[type="text"] { width: 320px; max-width: 100%; padding: 6px 10px; border: 1px solid #b9c1cc; border-radius: 6px; }
button { padding: 5px 12px; background: #fff; border: 1px solid #b9c1cc; border-radius: 6px; cursor: pointer; }
button:disabled { opacity: 0.4; cursor: default; }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin-bottom: 10px; }
.bar .soft { margin-left: auto; font-size: 13px; }
.browser { display: grid; grid-template-columns: 1fr 250px; gap: 20px; align-items: start; }
.tiles { display: flex; flex-wrap: wrap; gap: 3px; --off: transparent; --on: var(--ink); }
.tile { display: grid; justify-items: center; gap: 2px; min-width: 46px; padding: 5px 4px 2px; font-size: 10px; color: var(--soft); border-color: var(--line); border-radius: 4px; }
.tile:hover { border-color: var(--accent); }
.tile[aria-pressed="true"] { background: #e6effc; border-color: var(--accent); }
dl { display: grid; grid-template-columns: auto 1fr; gap: 2px 12px; margin: 10px 0 0; font-size: 13px; }
dd { margin: 0; overflow-wrap: anywhere; white-space: pre-wrap; }
details { margin: 6px 0; }
summary { cursor: pointer; }
details .text { max-height: 220px; margin: 6px 0; padding: 10px; overflow: auto; font-size: 13px; background: var(--wash); border-radius: 6px; }
.approval { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 24px; margin-top: 44px; font-size: 13px; color: var(--soft); }
.approval div { border-top: 1px solid var(--ink); padding-top: 4px; }
@media (max-width: 760px) { .browser { grid-template-columns: 1fr; } section { padding: 16px; } }
@media print {
  body { background: #fff; print-color-adjust: exact; }
  section { break-inside: avoid; }
  .bar { display: none; }
}
`;
