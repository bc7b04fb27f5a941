// A driver reads one question a line and writes one answer a line. A line is fields with spaces between them: `x` and
// the field's UTF-8 in hexadecimal, or `-` for null. The answer `!` is a refusal. JSON would be slow in stock Perl.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export type Question = readonly string[];
/** null where the library refuses the input. */
export type Answer = readonly (string | null)[] | null;

export interface Original {
  readonly name: string;
  ask(operation: string, questions: readonly Question[]): Answer[];
}

const INSTALL = '.ci/debian php-cli php-guzzlehttp-psr7 liburi-perl liburi-find-perl liburl-search-perl';

function encode(question: Question): string {
  return `${question.map((field) => `x${Buffer.from(field).toString('hex')}`).join(' ')}\n`;
}

function decode(line: string): Answer {
  if (line === '!') return null;
  const fields = line.match(/\S+/g) ?? [];
  return fields.map((field) => (field === '-' ? null : Buffer.from(field.slice(1), 'hex').toString()));
}

function original(name: string, command: string, driver: string): Original {
  const path = fileURLToPath(new URL(`../../drivers/${driver}`, import.meta.url));
  return {
    name,
    ask(operation, questions) {
      const input = questions.map(encode).join('');
      const run = spawnSync(command, [path, operation], { input, encoding: 'utf8', maxBuffer: Infinity });
      if (run.status !== 0) {
        throw new Error(`${driver} failed: ${run.stderr || String(run.error)}\nIt needs: ${INSTALL}`);
      }
      const lines = run.stdout.split('\n').slice(0, -1);
      if (lines.length !== questions.length) {
        throw new Error(`${driver} gave ${lines.length} answers to ${questions.length} questions`);
      }
      return lines.map(decode);
    },
  };
}

export const GUZZLE = original('guzzle/psr7', 'php', 'guzzle.php');
export const PERL_URI = original('Perl URI', 'perl', 'perl.pl');
export const URI_FIND = original('URI::Find', 'perl', 'perl.pl');
export const URL_SEARCH = original('URL::Search', 'perl', 'perl.pl');
