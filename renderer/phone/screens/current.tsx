import { Compare } from '../initiator/compare.tsx';
import { Compose } from '../initiator/compose.tsx';
import { GiveOffer, GiveReceipt, ReadAnswer } from '../initiator/exchange.tsx';
import type { Route } from '../route.ts';
import { Declined, GiveAnswer, ReadReceipt, Replayed } from '../visitor/exchange.tsx';
import { ReadOffer } from '../visitor/read-offer.tsx';
import { Review } from '../visitor/review.tsx';
import { CheckFile } from './check-file.tsx';
import { ContractScreen } from './contract.tsx';
import { Home } from './home.tsx';
import { Settings } from './settings.tsx';

export function CurrentScreen({ route }: { route: Route }) {
  switch (route.name) {
    case 'home':
      return <Home />;
    case 'settings':
      return <Settings />;
    case 'check-file':
      return <CheckFile />;
    case 'contract':
      return <ContractScreen id={route.id} />;
    case 'read-offer':
      return <ReadOffer link={route.link} />;
    case 'replayed':
      return <Replayed {...route} />;
    case 'review':
      return <Review {...route} />;
    case 'declined':
      return <Declined {...route} />;
    case 'give-answer':
      return <GiveAnswer {...route} />;
    case 'read-receipt':
      return <ReadReceipt {...route} />;
    case 'compose':
      return <Compose link={route.link} />;
    case 'give-offer':
      return <GiveOffer {...route} />;
    case 'read-answer':
      return <ReadAnswer {...route} />;
    case 'compare':
      return <Compare {...route} />;
    case 'give-receipt':
      return <GiveReceipt {...route} />;
  }
}
