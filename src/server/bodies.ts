import { Refusal } from "../sessions/refusal.js";
import { decodeText } from "../sessions/typing/text-file.js";
import type { App } from "./services.js";

/** JSON is parsed, and may be empty or in any encoding that an editor saves. Files stay bytes. */
export function readBodies(app: App): void {
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    ["application/json", "application/merge-patch+json"],
    { parseAs: "buffer" },
    (request, body, done) => {
      if (body.length === 0) return done(null, undefined);
      void parseJson(request, decodeText(body as Buffer), (error, parsed) => {
        done(error && new Refusal("bad_request", "the body is not valid JSON"), parsed);
      });
    },
  );
  app.addContentTypeParser(["application/octet-stream", "text/plain"], { parseAs: "buffer" }, (_, body, done) => {
    done(null, body);
  });
}
