// For packages that put a journal on a database. Applications need nothing from here.
export { createJournal, type KeyLookup, openJournal, pendingMigrations, type Store } from "./journal/store.js";
