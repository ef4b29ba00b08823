export { assignListed, layOutMeans, listDoubtful, moveMeans, place, bindMeans, bindRows } from "./neighbors/k-means";
export { entryDistances, nearestEntry, storeEntry } from "./neighbors/panels";
