import { catalogue } from '../../text/message.ts';

export const say = catalogue('timestamp', {
  confirmed:
    'The timestamp authority “{authority}” confirms that this sealed contract existed by {time}. {root} {revocation}',
  unconfirmed:
    'A timestamp says that this sealed contract existed by {time}, but it is not confirmed here. {cause}',
  failed: 'A timestamp on this contract does not hold. {cause}',
  otherRecord: 'The timestamp was made for something other than this sealed contract.',
  forged: 'The signature on the timestamp is wrong.',
  noCertificate: 'Its authority’s certificate is neither in the timestamp nor in the trust store.',
  notAuthority: 'Its signer’s certificate was not issued for timestamps.',
  notSealed: 'Only a sealed contract can be timestamped.',
  rejected: 'The timestamp authority refused the request (status {status}).',
  notReply: 'This is not a reply from a timestamp authority.',
  otherRequest: 'The reply answers another request.',

  badAddress: 'The address of the timestamp authority must begin with https:// or http://.',
  unreachable: 'The timestamp authority at {host} could not be reached ({cause}).',
  slow: 'The timestamp authority at {host} did not answer in time.',
  httpError: 'The timestamp authority at {host} answered with HTTP status {status}.',
  notAdded: 'No timestamp was added, and the contract verifies without one. You can add one later. {cause}',
});
