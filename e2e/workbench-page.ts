import { readFile } from "node:fs/promises";
import { expect as baseExpect, type Locator, type Page } from "@playwright/test";

// Its own limit, since scripts use it outside the test runner too.
const expect = baseExpect.configure({ timeout: 60_000 });

export type Upload = string | { name: string; text: string | Uint8Array };

/** The workbench as a user handles it. */
export class WorkbenchPage {
  readonly headline: Locator;
  readonly inspector: Locator;
  readonly plot: Locator;
  readonly canvas: Locator;
  readonly steps: Locator;
  readonly text: Locator;
  readonly dialog: Locator;
  /** Next.js has an alert of its own, outside the content. */
  readonly alert: Locator;

  constructor(readonly page: Page) {
    this.headline = page.getByRole("region", { name: "Result", exact: true });
    this.inspector = page.getByRole("region", { name: "Inspector" });
    this.plot = page.getByRole("region", { name: "Plot" });
    this.canvas = this.plot.getByRole("img", { name: /scatter plot/ });
    this.steps = page.getByRole("list", { name: "Steps" }).getByRole("listitem");
    this.text = page.getByLabel("Pipeline as text");
    this.dialog = page.getByRole("dialog");
    this.alert = page.getByRole("main").getByRole("alert");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(query: Record<string, string>): Promise<void> {
    await this.page.goto(`./?${new URLSearchParams(query)}`);
    await this.settled();
  }

  /** Waits for a result that is for the current settings, and for its plot. */
  async settled(): Promise<void> {
    await expect(
      this.headline.and(this.page.locator("[aria-busy=false]")).filter({ hasNotText: "Stale" }),
    ).toContainText(/On (\d|a test|the data)/);
    await expect(this.plot).toHaveAttribute("aria-busy", "false");
  }

  /** Also waits for the best model on all rows, after which the headline no longer changes. */
  async complete(): Promise<void> {
    await this.settled();
    await expect(this.headline).toHaveAttribute("data-complete", "true");
  }

  async choose(button: Locator, upload: Upload): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), button.click()]);
    await chooser.setFiles(
      typeof upload === "string"
        ? upload
        : { name: upload.name, mimeType: "text/plain", buffer: Buffer.from(upload.text) },
    );
  }

  async upload(upload: Upload): Promise<void> {
    if (await this.headline.isVisible()) await this.button(/^Change data/).click();
    await this.choose(this.button(/^Drop a file here/), upload);
  }

  /** Starts with a pipeline and a file of the user's own. */
  async start(pipeline: string, upload: Upload): Promise<void> {
    await this.page.goto(`./?${new URLSearchParams({ pipeline })}`);
    await this.upload(upload);
    await this.settled();
  }

  async type(pipeline: string): Promise<void> {
    await this.text.fill(pipeline);
    await this.text.press("Enter");
  }

  async run(pipeline: string): Promise<void> {
    await this.type(pipeline);
    await this.page.waitForURL((url) => url.searchParams.get("pipeline") === pipeline);
    await this.settled();
  }

  async selectStep(place: number): Promise<void> {
    await this.steps
      .nth(place)
      .getByRole("button", { pressed: false })
      .filter({ has: this.page.locator("code") })
      .click();
  }

  async menu(button: string, item: string | RegExp): Promise<void> {
    await this.button(button).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async tab(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name }).click();
    return this.page.getByRole("tabpanel");
  }

  async saved(act: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** `choices` are the labels to tick in the dialog. */
  async download(...choices: (string | RegExp)[]): Promise<Buffer> {
    await this.button("Download").click();
    for (const choice of choices) await this.dialog.getByLabel(choice).check();
    const { bytes } = await this.saved(() => this.button("Save file").click());
    await this.page.keyboard.press("Escape");
    await expect(this.dialog).toBeHidden();
    return bytes;
  }

  async copied(item: string): Promise<string> {
    await this.menu("Share", item);
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  pixels(): Promise<string> {
    return this.canvas.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }
}
