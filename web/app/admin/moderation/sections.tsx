export { ProfileTypes } from "./profile-types.tsx";
export { ReportQueue } from "./reports.tsx";
export { VerificationQueue } from "./verification.tsx";
