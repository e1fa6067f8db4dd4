import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const VERIFY = fileURLToPath(new URL('../../reference/verify.py', import.meta.url));

export interface ReferenceVerdict {
  file: string;
  ok: boolean;
  readable: boolean;
  status: string;
  rule: string | null;
  cause: string | null;
  finalHash: string | null;
  filesChecked: string[];
  intermediates?: unknown;
}

/** Runs reference/verify.py. `-S` hides installed packages, which holds it to the standard library. */
export function runReference(args: string[]): Promise<{ code: number; stdout: string }> {
  return new Promise((resolve, reject) => {
    const python = ['-S', '-B', '-X', 'utf8', VERIFY, ...args];
    execFile('python3', python, { maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      const code = error ? error.code : 0;
      if (typeof code === 'number' && stderr === '') resolve({ code, stdout });
      else reject(new Error(`verify.py failed: ${stderr}`, { cause: error }));
    });
  });
}

/** A verdict for each path, from one Python process. */
export async function referenceVerdicts(paths: string[], ...flags: string[]): Promise<ReferenceVerdict[]> {
  const { stdout } = await runReference(['--json', ...flags, ...paths]);
  const lines = stdout.trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line) as ReferenceVerdict);
}

export async function referenceVerdict(path: string): Promise<ReferenceVerdict> {
  const [verdict] = await referenceVerdicts([path]);
  if (!verdict) throw new Error(`verify.py gave no verdict on ${path}`);
  return verdict;
}
