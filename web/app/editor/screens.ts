import type { Screens } from "../shell/declarations.ts";
import { workspace } from "../team/workspace.ts";
import { text } from "../texts/index.ts";
import { EditorScreen } from "./editor.tsx";

const isOffered = () => workspace.value?.canEdit ?? true;

export const screens: Screens = {
  behindLogin: { "/": EditorScreen, "/design": EditorScreen, "/share": EditorScreen },
  navigation: [
    { to: "/", icon: "link", label: text.links.title, order: 10, isOffered },
    { to: "/design", icon: "palette", label: text.design.title, order: 20, isOffered },
    { to: "/share", icon: "share", label: text.share.title, order: 30, isOffered },
  ],
};
