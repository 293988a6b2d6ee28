import type { components, paths } from "./schema";

/** The API's models by name: `Schemas["GroupView"]`. */
export type Schemas = components["schemas"];

/** What a GET of the path answers. */
export type Reply<Path extends keyof paths> = paths[Path] extends {
  get: { responses: { 200: { content: { "application/json": infer Body } } } };
}
  ? Body
  : never;

export type Site = Reply<"/site">;
export type Me = Reply<"/users">;
export type Group = Reply<"/groups">[number];
export type Member = Reply<"/groups/{gid}/users">[number];
export type Topic = Reply<"/groups/{gid}/topics">[number];
export type TopicMember = Reply<"/groups/{gid}/topics/{topic}/users">[number];
export type Message = Reply<"/groups/{gid}/topics/{topic}/messages">[number];

/** What a write to the path takes. */
export type Payload<
  Path extends keyof paths,
  Method extends keyof paths[Path],
> = paths[Path][Method] extends {
  requestBody?: { content: { "application/json": infer Body } };
}
  ? Body
  : never;
