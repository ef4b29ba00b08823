import { once } from "node:events";
import { createSiteServer } from "../cli/static-server.ts";

/** A server of the test's own, which it can stop and start again on the same port. */
export class Host {
  port = 0;

  get url() {
    return `http://127.0.0.1:${this.port}/`;
  }

  async start(folder) {
    this.server = await createSiteServer(folder);
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    this.port = this.server.address().port;
  }

  async stop() {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }
}
