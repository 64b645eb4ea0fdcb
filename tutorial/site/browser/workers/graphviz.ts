/** Lays out DOT text as SVG. A crowded diagram can take seconds, so it is done in a worker. */

import { instance } from "@viz-js/viz";
import { serve } from "./serve";

serve(async () => {
  const viz = await instance();
  return (dot: string) => viz.renderString(dot, { format: "svg" });
});
