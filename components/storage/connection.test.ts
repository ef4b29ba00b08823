import "fake-indexeddb/auto";
import { forceCloseDatabase } from "fake-indexeddb";
import { openDB, unwrap } from "idb";
import { expect, onTestFinished, test, vi } from "vitest";
import { Connection, describeTrouble, TABLE } from "./connection.ts";

const put = (connection, id) => connection.use((database) => database.put(TABLE, { kind: "set", id }));
const count = (connection) => connection.use((database) => database.count(TABLE));

test("a lost connection is opened again", async () => {
  const connection = new Connection("lost", 1, vi.fn());
  await put(connection, "a");
  forceCloseDatabase(unwrap(await connection.use(async (database) => database)));
  await put(connection, "b");
  expect(await count(connection)).toBe(2);
});

test("an open tab makes way for an upgrade, and is then told to reload", async () => {
  const older = new Connection("upgraded", 1, vi.fn());
  await put(older, "a");
  expect(await count(new Connection("upgraded", 2, vi.fn()))).toBe(1);
  expect(await put(older, "b").catch(describeTrouble)).toMatch(/newer Pith.*Reload/);
});

test("behind a tab that does not make way, nobody waits for good, and all catch up once it closes", async () => {
  await put(new Connection("held", 1, vi.fn()), "a");
  const stubborn = await openDB("held", 1);
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const onLateOpen = vi.fn();
  const [first, second] = [1, 2].map(() => new Connection("held", 2, onLateOpen));
  expect(await count(first).catch(describeTrouble)).toMatch(/Close or reload any other tab/);
  const queued = count(second).catch(describeTrouble);
  vi.runAllTimers();
  expect(await queued).toMatch(/Close or reload any other tab/);
  vi.useRealTimers();

  stubborn.close();
  await vi.waitFor(() => expect(onLateOpen).toHaveBeenCalledTimes(2), 60_000);
  expect([await count(first), await count(second)]).toEqual([1, 1]);
});
