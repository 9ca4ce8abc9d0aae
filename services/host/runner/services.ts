import type { NatsConnection } from "nats";
import { RELEASE } from "../../../broker/release.ts";
import { answer, type Answers, requestSubject } from "../../../broker/requests.ts";
import { SERVICE_REQUESTS } from "../../../broker/service_protocol.ts";
import { subjects } from "../../../broker/subjects.ts";
import type { Catalogue } from "../../../plugins/catalogue.ts";

/** Offers each plugin type as a NATS service of its own, which also answers `$SRV.PING`, `INFO` and `STATS`. */
export async function offerServices(
  nats: NatsConnection,
  { runner, host, catalogue }: { runner: string; host: string; catalogue: Catalogue },
  answers: Answers<typeof SERVICE_REQUESTS>,
): Promise<void> {
  for (const { description: { id, summary } } of catalogue.values()) {
    const service = await nats.services.add({
      name: id.replace(/[^\w-]/g, "_"),
      version: RELEASE,
      description: summary,
      metadata: { type: id, host, runner },
    });
    for (const name of Object.keys(SERVICE_REQUESTS) as (keyof typeof SERVICE_REQUESTS)[]) {
      service.addEndpoint(name, {
        subject: requestSubject(subjects.service(runner, id), name),
        handler: (error, message) => void (error || answer(nats, message, SERVICE_REQUESTS, answers, name)),
      });
    }
  }
}
