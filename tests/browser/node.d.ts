// The little of Node.js that these scripts use. Not every build of it comes with its types.
declare const process: {
    argv: string[];
    env: Record<string, string | undefined>;
    exitCode: number;
    getuid(): number;
};

declare module 'assert' {
    export function ok(value: unknown, message?: string): void;
    export function match(text: string, pattern: RegExp): void;
    export function deepStrictEqual(actual: unknown, expected: unknown, message?: string): void;
}

declare module 'child_process' {
    interface Pipe {
        write(text: string): void;
        setEncoding(encoding: 'utf8'): void;
        on(event: 'data' | 'error', listener: (chunk: string) => void): void;
    }
    interface Child {
        stdio: Pipe[];
        on(event: 'close' | 'error', listener: (cause: unknown) => void): void;
    }
    export function spawn(command: string, words: string[], options: {stdio: string[]}): Child;
}

declare module 'fs' {
    export function mkdtempSync(prefix: string): string;
    export function readFileSync(path: string, encoding: 'utf8'): string;
    export function rmSync(path: string, options: {recursive: true, maxRetries: number}): void;
    export function writeFileSync(path: string, data: string, encoding: 'base64'): void;
}

declare module 'os' {
    export function tmpdir(): string;
}

declare module 'url' {
    export function pathToFileURL(path: string): URL;
}
