// Where Atelier B keeps things: a .pog lies beside its source, or in the project's bdp folder, with the sources in the
// project's folder or in one below it.
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { findSibling, type Folder } from "../folder";
import type { FormOptions } from "../forms";
import { B_MODELS, extensionOf, formatOf, type Input } from "../input";

const isBdp = (folder: Folder): boolean => basename(resolve(folder.pathOf(""))).toLowerCase() === "bdp";

/** The input for a file of another folder. */
function inputIn(folder: Folder, name: string, { file, format, archive }: Input): Input {
  const path = folder.pathOf(name);
  const entry =
    archive && posix.join(posix.dirname(archive.entry), relative(dirname(file), path).replaceAll("\\", "/"));
  return {
    file: join(path),
    format: formatOf(name) ?? format,
    ...(archive && entry && { archive: { ...archive, entry } }),
  };
}

function sourceOf(pog: Input, folder: Folder): Input | undefined {
  const within = (place: Folder): Input[] =>
    B_MODELS.flatMap((extension) => findSibling(place, pog.file, extension) ?? []).map((name) =>
      inputIn(place, name, pog),
    );
  const near = [folder, ...(isBdp(folder) ? [folder.at(".."), folder.at("../src")] : [])]
    .map(within)
    .find(({ length }) => length > 0);
  const found = near ?? (isBdp(folder) ? folder.siblings().flatMap(within) : []);
  return found.length === 1 ? found[0] : undefined;
}

function pogOf(model: Input, folder: Folder): Input | undefined {
  for (const place of [folder, folder.at("bdp"), folder.at("../bdp")]) {
    const name = findSibling(place, model.file, ".pog");
    const pog = name === undefined ? undefined : inputIn(place, name, model);
    if (pog && resolve(sourceOf(pog, place)?.file ?? "") === resolve(model.file)) return pog;
  }
  return undefined;
}

/** What is checked for a source or a .pog that lies in the folder. B0 can be told only from an implementation's text. */
export function formOf(own: Input, folder: Folder, { from = "auto", b0 }: FormOptions): Input {
  const [model, pog] = own.format === "b" ? [own, pogOf(own, folder)] : [sourceOf(own, folder), own];
  if (!model || !pog) return own;
  if (b0 && from === "auto" && extensionOf(model.file) === ".imp") return model;
  return from === "auto" ? { ...pog, model } : from === "models" ? model : pog;
}
