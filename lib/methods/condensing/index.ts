import type { Method } from "../method.ts";
import { borderPoints } from "./border/border-points.ts";
import { cnn, ib2 } from "./cnn.ts";
import { alphaFcnn, alphaSfcnn, fcnn1, fcnn2, fcnn3, fcnn4, sfcnn } from "./consistent/fcnn.ts";
import { mcnn } from "./consistent/mcnn.ts";
import { nnsrm } from "./consistent/nnsrm.ts";
import { astrahan } from "./density/astrahan.ts";
import { multiscale } from "./density/multiscale.ts";
import { drop3 } from "./drop3.ts";
import { icf } from "./icf.ts";
import { lsbo } from "./lsbo.ts";
import { psc } from "./psc.ts";
import { rmhc } from "./rmhc.ts";
import { alphaHss, hss } from "./selective/hss.ts";
import { mss } from "./selective/mss.ts";
import { alphaNet, net } from "./selective/net.ts";
import { alphaRss, approxRss, rss } from "./selective/rss.ts";
import { vss } from "./selective/vss.ts";
import { mwdnn, wdnn } from "./weighted/wdnn.ts";

export const condensingMethods: Method[] = [
  ...[cnn, ib2, psc],
  ...[fcnn1, fcnn2, fcnn3, fcnn4, sfcnn, alphaFcnn, alphaSfcnn, mcnn, nnsrm],
  ...[rss, alphaRss, approxRss, mss, vss, hss, alphaHss, net, alphaNet, borderPoints],
  ...[wdnn, mwdnn, multiscale, astrahan],
  ...[lsbo, icf, drop3, rmhc],
];
