// Sizes one duty and then a batch, on the gateway at DRIVEFIT_URL with the key in DRIVEFIT_KEY.
import createClient from "openapi-fetch";
import type { paths } from "./dist/drivefit.js";

declare const process: { env: Record<string, string | undefined> };

const drivefit = createClient<paths>({
  baseUrl: process.env.DRIVEFIT_URL ?? "http://127.0.0.1:8000",
  headers: { "X-API-Key": process.env.DRIVEFIT_KEY },
});

const sizing = await drivefit.POST("/v1/sizing", {
  body: {
    kind: "clutch_brake",
    speed_rpm: 1400,
    inertia_kgm2: 0.01,
    load_torque_nm: 4,
    starts_per_hour: 600,
  },
});
if (sizing.error) throw new Error(sizing.error.detail);
console.log(sizing.data.recommended);

const batch = await drivefit.POST("/v1/batches", {
  params: { query: { lang: "de" } },
  body: [
    {
      reference: "Q-1",
      kind: "clutch_brake",
      speed_rpm: 1400,
      inertia_kgm2: 0.01,
      load_torque_nm: 4,
      starts_per_hour: 600,
      customer: "A column of your own",
    },
    {
      reference: "Q-2",
      duty: {
        kind: "clutch_brake",
        motor_power_kw: 1.1,
        motor_poles: 4,
        starts_per_hour: 600,
        mechanism: { type: "conveyor", mass_kg: 200, speed_m_s: 0.5 },
      },
    },
  ],
});
if (batch.error) throw new Error(batch.error.detail);
// The other formats, which `Accept` can ask for, are typed as text.
if (typeof batch.data === "string") throw new Error("Expected JSON.");
for (const row of batch.data) console.log(row.verdict, row.recommended);
