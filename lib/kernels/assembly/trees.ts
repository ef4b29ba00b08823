export { addTree, route } from "./trees/route";
export { growOn, plant } from "./trees/random-tree";
export { boostOn, startBoostedTree, takeGradients } from "./trees/boosted-tree";
export { shelve, tryRow } from "./trees/trial";
