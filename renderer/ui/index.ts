// The kit's small parts. The views in contract/ are imported by path, so an app loads only those it shows.
import './styles/tokens.css';
import './styles/base.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/feedback.css';

export { AssuranceBadge, Badge } from './assurance.tsx';
export { Button, FileButton } from './button.tsx';
export { Details, Fact, Facts } from './details.tsx';
export { Dialog } from './dialog.tsx';
export { Checkbox, Choices, Field, PinField, Select, TextArea, TextField, type Option } from './fields.tsx';
export { Icon, type IconName } from './icon.tsx';
export { LanguagePicker } from './language-picker.tsx';
export { Cut, Logo, Wordmark } from './logo.tsx';
export { ErrorNotice, Notice, PracticeBanner, type Tone } from './notice.tsx';
export { Progress, Steps } from './progress.tsx';
export { Form, Screen } from './screen.tsx';
export { TextProvider, useLanguage, useText, type Translate } from './text.tsx';
export { useAction, type Action } from './use-action.ts';
export { UserText } from './user-text.tsx';
export { Words } from './words.tsx';
export { useLoaded, type Loaded } from './use-loaded.ts';
