import type { Screens } from "../shell/declarations.ts";
import { workspace } from "../team/workspace.ts";
import { EditorScreen } from "./editor.tsx";

const isOffered = () => workspace.value?.canEdit ?? true;

export const screens: Screens = {
  behindLogin: { "/": EditorScreen, "/design": EditorScreen, "/share": EditorScreen },
  navigation: [
    { to: "/", icon: "link", label: "editor-links-title", order: 10, isOffered },
    { to: "/design", icon: "palette", label: "editor-design-title", order: 20, isOffered },
    { to: "/share", icon: "share", label: "editor-share-title", order: 30, isOffered },
  ],
};
