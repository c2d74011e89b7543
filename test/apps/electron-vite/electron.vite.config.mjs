// Each part is found in its usual place under src/.
export default { main: {}, preload: {}, renderer: {} };
