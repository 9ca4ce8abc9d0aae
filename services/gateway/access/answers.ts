/** The gateway's answer to each request about access. */
import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { AccessRequests, Role } from "../../../broker/access_requests.ts";
import type { Answers } from "../../../broker/requests.ts";
import { quoted } from "../../../models/refusal.ts";
import type { Log } from "../settings.ts";
import type { Issued } from "./accounts.ts";
import { Attempts } from "./attempts.ts";
import type { Door } from "./door.ts";
import { connectionOf } from "./guard.ts";

export function accessAnswers(door: Door, log: Log): (context: Context) => Answers<AccessRequests> {
  const { accounts } = door;
  const attempts = new Attempts();

  return (context) => {
    const { address } = connectionOf(context);
    const caller = door.passOf(context);
    const noted = (deed: string): Record<string, never> => {
      door.review();
      log("info", `${caller ? quoted(caller.name) : "Someone"} at ${address} ${deed}.`);
      return {};
    };
    const admit = async (
      target: string,
      wrong: string,
      attempt: () => Promise<Issued | undefined>,
    ): Promise<{ role: Role }> => {
      const seconds = attempts.wait(address, target);
      if (seconds > 0) {
        context.header("retry-after", String(seconds));
        throw new HTTPException(429, { message: `Too many attempts. Try again in ${Math.ceil(seconds / 60)} min.` });
      }
      const succeeded = attempts.begin(address, target);
      const issued = await attempt();
      if (!issued) {
        // The name is left out, since passwords get typed into its field.
        log("warning", `A sign-in from ${address} failed.`);
        throw new HTTPException(403, { message: wrong });
      }
      succeeded();
      door.remember(context, issued.secret);
      log("info", `${quoted(issued.pass.name)} signed in from ${address}.`);
      return { role: issued.pass.role };
    };

    return {
      "access/me": () => ({ loginRequired: door.loginRequired, name: caller?.name, role: caller?.role }),
      "access/login": ({ name, password }) =>
        admit(name.toLowerCase(), "The name or the password is wrong.", () => accounts.signIn(name, password)),
      "access/pair": ({ code }) => admit("", "This code is wrong, used or too old.", () => accounts.pair(code)),
      "access/logout": async () => {
        door.remember(context, "");
        if (!caller || caller.kind === "token") return {};
        await accounts.revoke(caller.id);
        return noted("signed out");
      },
      "access/list": async () => (await accounts.refresh(), accounts.list()),
      "access/account": async ({ password, ...account }) => {
        await accounts.setAccount(account, password);
        return noted(`set the password of the ${account.role} ${quoted(account.name)}`);
      },
      "access/remove": async ({ name }) => {
        await accounts.removeAccount(name);
        return noted(`removed the account ${quoted(name)}`);
      },
      "access/token": async ({ name, role }) => {
        const { pass, secret } = await accounts.makeToken(name, role);
        noted(`made the ${role} token ${quoted(name)} (${pass.id})`);
        return { id: pass.id, token: secret };
      },
      "access/pairing": async ({ name }) => {
        const { pass, secret } = await accounts.makePairingCode(name);
        noted(`made a pairing code for ${quoted(name)}`);
        return { id: pass.id, code: secret };
      },
      "access/revoke": async ({ id }) => {
        await accounts.revoke(id);
        return noted(`revoked ${id}`);
      },
    };
  };
}
