import type { Setting } from "../hadoop/settings.js";

/** Picks settings by nothing but their key and value. Declare it once, since `Questions` tells tests apart by identity. */
export type SettingTest = (setting: Pick<Setting, "key" | "text">) => boolean;

/** What has been asked of a job's settings and files. Whatever no question touches has had no part in its plan. */
export class Questions {
  readonly keys = new Set<string>();
  readonly prefixes = new Set<string>();
  readonly tests = new Set<SettingTest>();
  /** Names in the working directory of a launcher. */
  readonly links = new Set<string>();

  get size(): number {
    return this.keys.size + this.prefixes.size + this.tests.size + this.links.size;
  }

  add({ keys, prefixes, tests, links }: Questions): void {
    for (const key of keys) this.keys.add(key);
    for (const prefix of prefixes) this.prefixes.add(prefix);
    for (const test of tests) this.tests.add(test);
    for (const link of links) this.links.add(link);
  }

  touch(setting: Pick<Setting, "key" | "text">): boolean {
    if (this.keys.has(setting.key)) return true;
    for (const prefix of this.prefixes) if (setting.key.startsWith(prefix)) return true;
    for (const test of this.tests) if (test(setting)) return true;
    return false;
  }
}
