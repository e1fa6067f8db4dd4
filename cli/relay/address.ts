import { isIPv6 } from 'node:net';

/** What one client is counted by. With IPv6 that is its network of 64 bits, in which it may take any address. */
export function networkOf(address = ''): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups.slice(0, 4).join(':');
}
