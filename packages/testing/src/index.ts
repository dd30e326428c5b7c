export { serializer } from "./serializer.js";
export { toLookLike } from "./to-look-like.js";
