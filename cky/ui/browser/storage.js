// The browser's storage. It may be blocked or full, and the page must work all the same.
// The entries are the server's to write and to check (cky/ui/state/storage.py).

const ENTRY_PREFIX = "cky-lab/work/";
const UNSENT_KEY = "cky-lab/unsent";

// The result of `use`, or `failure` if the browser refuses.
function attempt(use, failure) {
  try {
    return use();
  } catch {
    return failure;
  }
}

class WorkStorage {
  constructor(onStoredElsewhere) {
    this.checksums = {}; // of the entries that the server has sent
    this.unsaved = new Set();
    this.adopted = new Map(); // place -> entries that were read from storage, and that the server will echo
    this.listener = ({ key, newValue }) => {
      if (!key?.startsWith(ENTRY_PREFIX)) return;
      const place = key.slice(ENTRY_PREFIX.length);
      if (newValue === null) delete this.checksums[place];
      this.adopted.set(place, [...(this.adopted.get(place) ?? []).slice(-20), newValue]);
      onStoredElsewhere(place, newValue ?? "");
    };
  }

  entries() {
    const stored = attempt(() => Object.entries(localStorage), []);
    const ours = stored.filter(([key]) => key.startsWith(ENTRY_PREFIX)).sort();
    const entries = ours.map(([key, entry]) => [key.slice(ENTRY_PREFIX.length), entry]);
    this.adopted = new Map(entries.map(([place, entry]) => [place, [entry]]));
    return Object.fromEntries(entries);
  }

  write(changes) {
    for (const [place, change] of Object.entries(changes)) {
      const [entry, checksum] = change ?? [];
      const key = ENTRY_PREFIX + place;
      const use = () => (change ? localStorage.setItem(key, entry) : localStorage.removeItem(key));
      if (!this.isEcho(place, entry) && attempt(use, "refused") && change) this.unsaved.add(place);
      else this.unsaved.delete(place);
      if (change) this.checksums[place] = checksum;
      else delete this.checksums[place];
    }
  }

  // Writing an echo could put an old entry over a newer one from another tab.
  isEcho(place, entry) {
    const adopted = this.adopted.get(place) ?? [];
    const index = adopted.indexOf(entry);
    this.adopted.set(place, index < 0 ? [] : adopted.slice(index + 1));
    return index >= 0;
  }

  clear() {
    this.adopted.clear();
    this.unsaved.clear();
    attempt(() => {
      for (const key of Object.keys(localStorage)) if (key.startsWith("cky-lab/")) localStorage.removeItem(key);
      sessionStorage.removeItem(UNSENT_KEY);
    });
  }

  // Work that the server has not confirmed waits here, so that it outlasts a reload of this tab.
  keepUnsent(events) {
    const unsent = JSON.stringify({ format: 1, query: location.search, events });
    attempt(() => (events.length ? sessionStorage.setItem(UNSENT_KEY, unsent) : sessionStorage.removeItem(UNSENT_KEY)));
  }

  unsent() {
    const kept = attempt(() => JSON.parse(sessionStorage.getItem(UNSENT_KEY)));
    return kept?.format === 1 && Array.isArray(kept.events) ? kept : { events: [] };
  }
}
