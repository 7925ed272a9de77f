import { ICONS } from "../generated/icons.ts";

export type IconName = keyof typeof ICONS;

export const isIcon = (name: string): name is IconName => Object.hasOwn(ICONS, name);

function Svg({ markup = "" }: { markup?: string }) {
  return <span class="icon" dangerouslySetInnerHTML={{ __html: markup }} />;
}

export const Icon = ({ name }: { name: IconName }) => <Svg markup={ICONS[name]} />;

export const PlatformIcon = ({ platform }: { platform: string }) => <Svg markup={PAGE_FILES[`icon-${platform}.svg`]} />;
