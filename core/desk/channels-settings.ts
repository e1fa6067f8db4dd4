import { z } from 'zod';
import { checkedAppUrl, checkedRelayUrl } from '../channels/relay/invitation.ts';
import { explain } from '../text/error.ts';

const address = (check: (typed: string) => string) =>
  z.string().transform((typed, context) => {
    try {
      return check(typed);
    } catch (error) {
      context.addIssue(explain(error).text);
      return z.NEVER;
    }
  });

export const appUrlSetting = address((typed) => typed && checkedAppUrl(typed));

export const relaySettings = z.strictObject({
  relayUrl: address(checkedRelayUrl),
  appUrl: address(checkedAppUrl),
});
