// Prints the counts of a Vitest JSON report, and fails unless tests ran and all of them passed.
import { existsSync, readFileSync } from 'node:fs';

const [report] = process.argv.slice(2);
const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
const count = (tests, wanted) => tests.filter(({ status }) => status === wanted).length;

let passed = 0;
let failed = 0;
for (const { status, assertionResults: tests } of files) {
  passed += count(tests, 'passed');
  // A file that does not load, or whose hook throws, fails with no failed test in it.
  failed += Math.max(count(tests, 'failed'), status === 'failed' ? 1 : 0);
}

if (passed + failed === 0) console.log('No test ran.');
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = passed > 0 && failed === 0 ? 0 : 1;
