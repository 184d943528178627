// A picture as PNG. The browser paints the sheet as an image, with the player's own styles and fonts.

const PNG = {
  scale: 2,
  longestSide: 16000, // in pixels; some browsers make no canvas that is much longer
  mostPixels: 16e6, // Safari makes none that is much larger
};

function asDataUrl(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result), onerror: reject });
    reader.readAsDataURL(blob);
  });
}

function readableRules(styleSheet) {
  try {
    return [...styleSheet.cssRules];
  } catch {
    return []; // it comes from another site
  }
}

// The page's rules for a web font, with the font's files inside them: an image may fetch nothing.
async function embeddedFont(family) {
  const faces = [...document.styleSheets].flatMap(readableRules).filter((rule) =>
    rule instanceof CSSFontFaceRule && bareFamily(rule.style.getPropertyValue("font-family")) === family);
  const embedded = faces.map(async ({ cssText, parentStyleSheet }) => {
    const [, address] = cssText.match(/url\(["']?(.*?)["']?\)/);
    const response = await fetch(new URL(address, parentStyleSheet.href ?? document.baseURI), { cache: "force-cache" });
    if (!response.ok) throw new Error(response.statusText);
    return cssText.replace(address, await asDataUrl(await response.blob()));
  });
  return (await Promise.all(embedded).catch(() => [])).join("\n");
}

function bareFamily(name) {
  return name.trim().replace(/["']/g, "");
}

// The rules for the sheet's web fonts. It gives up any that cannot be had, and so is measured as it is painted.
async function embedFonts(sheet) {
  const webFonts = new Set([...document.fonts].map((face) => bareFamily(face.family)));
  const kept = [];
  let rules = "";
  for (const name of sheet.style.fontFamily.split(",")) {
    const isWebFont = webFonts.has(bareFamily(name));
    const font = isWebFont ? await embeddedFont(bareFamily(name)) : "";
    if (font || !isWebFont) kept.push(name);
    rules += font;
  }
  sheet.style.fontFamily = [...kept, "sans-serif"].join(",");
  return rules;
}

// The player's styles. Media queries are settled here, or they would ask about the picture's size.
function playerStyles(player) {
  const { styleSheets, adoptedStyleSheets = [] } = player.root.getRootNode();
  const texts = [...styleSheets, ...adoptedStyleSheets].map((styleSheet) =>
    styleSheet.ownerNode?.textContent || readableRules(styleSheet).map((rule) => rule.cssText).join("\n"));
  const ours = texts.filter((text) => text.includes(".picture-sheet")).join("\n");
  return ours.replace(/@media([^{]+)/g, (_, query) => (matchMedia(query).matches ? "@media all" : "@media not all"));
}

async function pngPicture(player, panel) {
  const sheet = pictureSheet(player, panel);
  const fonts = await embedFonts(sheet);
  const box = withSheetLaidOut(player, sheet, (laidOut) => laidOut);
  const [across, down] = [Math.ceil(box.width), Math.ceil(box.height)];
  const most = [PNG.longestSide / Math.max(across, down), Math.sqrt(PNG.mostPixels / (across * down))];
  const scale = Math.min(PNG.scale, ...most);
  const size = { width: Math.floor(across * scale), height: Math.floor(down * scale) };
  // Safari does not scale all of a foreignObject by a viewBox, so the sheet scales itself.
  sheet.style.transform = `scale(${scale})`;
  const style = pictureNode("style", {}, fonts, playerStyles(player));
  const room = { width: Math.max(across, size.width), height: Math.max(down, size.height) };
  const svg = pictureNode("svg", size, style, pictureNode("foreignObject", room, sheet));
  // From a blob's address the image would taint the canvas; from a data address it does not.
  const image = new Image();
  image.src = await asDataUrl(new Blob([asXml(svg)], { type: "image/svg+xml" }));
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), size);
  const context = canvas.getContext("2d", { alpha: false });
  if (fonts) {
    context.drawImage(image, 0, 0); // Safari starts to load an image's fonts when it first paints it
    await new Promise((resolve) => setTimeout(resolve, 150));
  }
  context.fillStyle = sheet.style.getPropertyValue("--paper");
  context.fillRect(0, 0, size.width, size.height);
  context.drawImage(image, 0, 0);
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error()))));
}
