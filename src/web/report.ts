// The report's script. It is bundled, and written into the page.
import { enliven } from "./sections.js";

enliven(document.body);
